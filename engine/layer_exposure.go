package engine

import (
	"context"
	"fmt"
	"slices"

	"covertlab/engine/internal/quasistatic"
)

var exposureLayer = layerKind{
	name:   string(Exposure),
	inputs: exposureInputs,
	describe: func(s Scenario, _ Node) string {
		return fmt.Sprintf("The paper's bound for an adversary at each point, with the powers kept (method %s)", s.Method())
	},
	prepare: prepareExposure,
}

// exposureInputs leaves out, when the powers are given, all that only serves to
// choose them. ε stays, because the layer is drawn with its contour.
func exposureInputs(s Scenario, _ Node) Scenario {
	if s.Method() != Manual {
		return s
	}
	blank := DefaultScenario()
	blank.Transmitter.Point = s.Transmitter.Point
	s.Transmitter, s.Adversary.Point, s.QuasiStatic.Fading = blank.Transmitter, Point{}, MeanFading
	plain := NewReceiver("", Point{})
	for i := range s.Receivers {
		r := &s.Receivers[i]
		r.Point, r.NoiseDBm, r.PilotDBm, r.ChannelGain = plain.Point, plain.NoiseDBm, plain.PilotDBm, plain.ChannelGain
	}
	return s
}

// prepareExposure solves once. Moving the adversary then scales every χ by one
// factor, and every q by another.
func prepareExposure(ctx context.Context, s Scenario, _ Node) (valueAt, error) {
	b := newLinkBudget(s)
	a, err := b.allocate(ctx, nil)
	if err != nil {
		return nil, err
	}
	signal, jamming := s.pathGain(s.Transmitter.Point, s.Adversary.Point), s.pathGain(s.Jammer.Point, s.Adversary.Point)
	return func(_ context.Context, p Point) (float64, error) {
		louder := s.pathGain(s.Jammer.Point, p) / jamming
		scale := s.pathGain(s.Transmitter.Point, p) / signal / louder
		chi := make([]float64, len(a.chi))
		for k := range chi {
			chi[k] = a.chi[k] * scale
		}
		if s.Regime != FastVarying {
			return min(1, quasistatic.Bound(chi)), nil
		}
		moved := b.fast
		moved.Links = slices.Clone(moved.Links)
		for k := range moved.Links {
			moved.Links[k].Jamming *= louder
		}
		return min(1, moved.Bound(chi, moved.Zetas(moved.BlockLength-a.pilotLength))), nil
	}, nil
}
