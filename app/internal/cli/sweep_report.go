package cli

import (
	"fmt"
	"strconv"

	"covertlab/engine"
	"covertlab/plots"
)

// sweepReport has a row for each value on the x axis, and a column for each curve.
func sweepReport(r engine.SweepResult, unit plots.RateUnit) []byte {
	var t table
	heading := []string{r.Spec.Vary}
	for _, series := range r.Series {
		name := string(series.Method)
		if series.ByValue.Set {
			name += ", " + axisValue(series.ByValue.Value)
		}
		heading = append(heading, name)
	}
	t.add(heading...)
	for i, x := range r.Series[0].X {
		row := []string{axisValue(x)}
		for _, series := range r.Series {
			cell := significant(unit.FromNats(series.SumRate[i]))
			if series.High != nil {
				cell += fmt.Sprintf(" ± %.2g", unit.FromNats(series.High[i]-series.SumRate[i]))
			}
			row = append(row, cell)
		}
		t.add(row...)
	}

	return fmt.Appendf(nil, "%s\n\n%s", sweepCaption(r, unit), &t)
}

func sweepCaption(r engine.SweepResult, unit plots.RateUnit) string {
	caption := "Sum rate (" + unit.Short() + ") by method"
	if r.Spec.By != "" {
		caption += " and " + r.Spec.By
	}
	switch {
	case r.Spec.Drops > 1:
		caption += fmt.Sprintf(", as the mean of %d drops with its 95%% confidence interval", r.Spec.Drops)
	case r.Spec.Drops == 1:
		caption += ", for one drop"
	}
	return caption
}

// axisValue has digits enough for the largest count of a scenario.
func axisValue(value float64) string {
	return strconv.FormatFloat(value, 'g', 7, 64)
}
