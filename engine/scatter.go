package engine

import (
	"slices"

	"covertlab/engine/internal/drops"
)

// Scattered returns s with its receivers replaced by count new ones, drawn
// uniformly from a disc. They take the first receiver's noise and pilot power.
// A receiver's place does not depend on count, so a larger drop extends a
// smaller one. A place beyond MaxCoordinate is moved back to that limit.
func (s Scenario) Scattered(count int, centre Point, radius float64, seed int64) Scenario {
	model := NewReceiver("", Point{})
	if len(s.Receivers) > 0 {
		model.NoiseDBm, model.PilotDBm = s.Receivers[0].NoiseDBm, s.Receivers[0].PilotDBm
	}
	next := drops.Disc(radius, seed)
	s.Receivers = make([]Receiver, max(count, 0))
	for k := range s.Receivers {
		x, y := next()
		model.Name, model.Point = defaultReceiverName(k), Point{centre.X + x, centre.Y + y}.OnMap()
		s.Receivers[k] = model
	}
	return s
}

// dropped gives the receivers new places, and s a new seed for their fading.
func (s Scenario) dropped(drop int, centre Point, radius float64) Scenario {
	s.Seed = drops.Seed(s.Seed, drop)
	placed := s.Scattered(len(s.Receivers), centre, radius, s.Seed)
	for k, r := range s.Receivers {
		r.Point = placed.Receivers[k].Point
		placed.Receivers[k] = r
	}
	return placed
}

// receiverDisc returns the disc about the enabled receivers' centroid that holds them.
func (s Scenario) receiverDisc() (centre Point, radius float64) {
	enabled := slices.DeleteFunc(slices.Clone(s.Receivers), func(r Receiver) bool { return !r.Enabled })
	for _, r := range enabled {
		centre.X += r.X / float64(len(enabled))
		centre.Y += r.Y / float64(len(enabled))
	}
	radius = 30 // at least the paper's
	for _, r := range enabled {
		radius = max(radius, centre.Distance(r.Point))
	}
	return centre, radius
}
