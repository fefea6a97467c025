package figures

import (
	"cmp"
	"context"
	"slices"

	"covertlab/engine"
	"covertlab/plots"
)

var systemModelEntry = Entry{
	Name:     "system-model",
	Title:    "The system model",
	Caption:  "A transmitter serves each receiver in a band of its own, while a jammer gives cover and an adversary listens.",
	settings: paperSettings(engine.QuasiStatic, 4), anyRegime: true,
	build: buildSystemModel,
}

// mostArrows is the number of receivers up to which each gets its own arrow.
const mostArrows = 8

func buildSystemModel(_ context.Context, st study) (plots.Figure, error) {
	s := st.scenario
	arrows := signalPaths(s)
	panel := mapPanel(s, holdingArrows(s.Extent(), arrows))
	panel.Arrows, panel.LegendOutside = arrows, true
	if !st.own {
		panel.Areas = []plots.Area{{
			Name: "Disc of the drops", Points: plots.Disc(dropCentre, dropRadius),
			Style: plots.Style{Ink: plots.Grey, Dash: plots.Dotted, Width: 0.6}, Tint: 0.12,
		}}
	}
	return plots.Figure{
		Title:  plots.Textf("%s, $M$ = %d", receiverCount(st.enabled()), s.Transmitter.Antennas),
		Panels: []plots.Panel{panel},
	}, nil
}

// signalPaths draws the jamming and the pilots once for all receivers, and
// bends them clear of the line on which the paper's nodes stand.
func signalPaths(s engine.Scenario) []plots.Arrow {
	data := plots.Style{Ink: plots.NodeInk(engine.TransmitterNode), Width: 0.7}
	jamming := plots.Style{Ink: plots.NodeInk(engine.JammerNode), Dash: plots.Dashed, Width: 0.7}
	leak := plots.Style{Ink: plots.NodeInk(engine.AdversaryNode), Dash: plots.DashDot, Width: 0.7}
	pilots := plots.Style{Ink: plots.Grey, Dash: plots.Dotted, Width: 0.7}

	var served []engine.Point
	for _, r := range s.Receivers {
		if r.Enabled {
			served = append(served, r.Point)
		}
	}
	var arrows []plots.Arrow
	if len(served) > 0 {
		byY := func(a, b engine.Point) int { return cmp.Compare(a.Y, b.Y) }
		top, bottom := slices.MaxFunc(served, byY), slices.MinFunc(served, byY)
		if len(served) > mostArrows {
			served = []engine.Point{top, bottom}
		}
		for _, at := range served {
			arrows = append(arrows, plots.Arrow{Name: "Covert data", From: s.Transmitter.Point, To: at, Style: data})
		}
		arrows = append(arrows,
			plots.Arrow{Name: "Pilots", From: bottom, To: s.Transmitter.Point, Style: pilots, Bend: 0.25},
			plots.Arrow{Name: "Jamming", From: s.Jammer.Point, To: top, Style: jamming, Bend: 0.2})
	}
	return append(arrows,
		plots.Arrow{Name: "Jamming", From: s.Jammer.Point, To: s.Adversary.Point, Style: jamming},
		plots.Arrow{Name: "Leakage", From: s.Transmitter.Point, To: s.Adversary.Point, Style: leak})
}

// holdingArrows widens an extent to a little beyond the middle of every bent arrow.
func holdingArrows(e engine.Extent, arrows []plots.Arrow) engine.Extent {
	const beyond = 1.25
	for _, a := range arrows {
		x := (a.From.X+a.To.X)/2 - beyond*a.Bend*(a.To.Y-a.From.Y)
		y := (a.From.Y+a.To.Y)/2 + beyond*a.Bend*(a.To.X-a.From.X)
		e.Min, e.Max = engine.Point{X: min(e.Min.X, x), Y: min(e.Min.Y, y)}, engine.Point{X: max(e.Max.X, x), Y: max(e.Max.Y, y)}
	}
	return e
}
