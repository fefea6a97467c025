package figures

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"covertlab/engine"
	"covertlab/plots"
)

// tracedDrops is the number of curves in the paper's figure of SCA.
const tracedDrops = 4

// drawTraces shows a method's iterations twice: as rates, and as shares of the
// optimum, which magnifies steps too small to see beside the spread of the drops.
func (st study) drawTraces(ctx context.Context, method engine.Method) (plots.Figure, error) {
	iteration := plots.Axis{Label: "Iteration", Integer: true}
	rates := plots.Panel{Title: "(a) Rate", X: iteration, Y: st.sumRateAxis(), LegendOutside: true}
	rates.Y.FromZero = false
	shares := plots.Panel{
		Title: "(b) Against the optimum", X: iteration, LegendOutside: true,
		Y:     plots.Axis{Label: "Share", Unit: "%", Factor: 100},
		Rules: []plots.Rule{{Name: shortName(optimalMethod(st.scenario)), At: 1, Style: plots.Style{Ink: plots.Grey, Dash: plots.Dotted}}},
	}
	var note plots.Text
	runs := st.tracedVariants(method)
	for i, v := range runs {
		traced, err := engine.Allocate(ctx, v.scenario.WithMethod(method), nil)
		if err != nil {
			return plots.Figure{}, err
		}
		optimum, err := engine.Allocate(ctx, v.scenario.WithMethod(optimalMethod(v.scenario)), nil)
		if err != nil {
			return plots.Figure{}, err
		}
		if traced.Status == engine.Limit {
			note = shortName(method) + " stopped at its work limit."
		}
		share := slices.Clone(traced.Trace)
		floats.Scale(1/optimum.SumRate, share)
		rates.Series = append(rates.Series, traceSeries(v.name, traced.Trace, plots.Paired(i)))
		shares.Series = append(shares.Series, traceSeries(v.name, share, plots.Paired(i)))
		st.stage(i, len(runs))(1)
	}
	if st.own {
		now, err := st.today(ctx)
		if err != nil {
			return plots.Figure{}, err
		}
		rates.Marks = []plots.Mark{todayMark(now, engine.Point{X: float64(len(rates.Series[0].X)), Y: now.SumRate})}
	}
	return plots.Figure{
		Title: joined(", ", shortName(method), receiverCount(st.enabled()), epsilonText(st.scenario)),
		Note:  note, Panels: []plots.Panel{rates, shares},
	}, nil
}

// tracedVariants returns drops from the first seeds, or else the user's scenario alone.
func (st study) tracedVariants(method engine.Method) []variant {
	if st.own {
		return []variant{{shortName(method), st.scenario}}
	}
	all := make([]variant, tracedDrops)
	for i := range all {
		s := st.scenario
		s.Seed += int64(i)
		all[i] = variant{plots.Textf("Drop %d", i+1), s.Scattered(len(s.Receivers), dropCentre, dropRadius, s.Seed)}
	}
	return all
}
