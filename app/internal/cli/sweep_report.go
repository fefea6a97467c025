package cli

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"covertlab/app/internal/figures"
	"covertlab/engine"
	"covertlab/internal/prose"
	"covertlab/plots"
)

// sweepReport has a row for each value on the x axis, and a column for each curve.
func sweepReport(recipe figures.Recipe, r engine.SweepResult, axis plots.Axis) []byte {
	factor := cmp.Or(axis.Factor, 1)
	var t table
	heading := []string{r.Spec.Vary}
	for _, series := range r.Series {
		heading = append(heading, columnName(recipe, series))
	}
	t.add(heading...)
	for i, x := range r.Series[0].X {
		row := []string{axisValue(x)}
		for _, series := range r.Series {
			cell := quantityCell(factor*series.Y[i], axis)
			if series.High != nil && !math.IsNaN(series.High[i]) {
				cell += fmt.Sprintf(" ± %.2g", factor*(series.High[i]-series.Y[i]))
			}
			row = append(row, cell)
		}
		t.add(row...)
	}

	return fmt.Appendf(nil, "%s\n\n%s", prose.WithoutControls(sweepCaption(r.Spec, axis)), &t)
}

func columnName(recipe figures.Recipe, series engine.SweepSeries) string {
	parts := []string{series.Scenario, recipe.Subject(series), string(series.Method)}
	if series.ByValue.Set {
		parts = append(parts, axisValue(series.ByValue.Value))
	}
	if figures.ShowsSeveral(recipe.Sweep) {
		parts = append(parts, series.Quantity)
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ", ")
}

func quantityCell(value float64, axis plots.Axis) string {
	switch {
	case math.IsNaN(value):
		return "-"
	case axis.Integer:
		return axisValue(value)
	case axis.Unit == "" && value > 0.99 && value < 1:
		// What a probability lacks of 1 is all that it says.
		return strconv.FormatFloat(value, 'f', 6, 64)
	default:
		return significant(value)
	}
}

func sweepCaption(spec engine.SweepSpec, axis plots.Axis) string {
	caption := axis.Caption().String() + " by method"
	if spec.By != "" {
		caption += " and " + spec.By
	}
	switch {
	case spec.Drops > 1:
		caption += fmt.Sprintf(", as the mean of %d drops with its 95%% confidence interval", spec.Drops)
	case spec.Drops == 1:
		caption += ", for one drop"
	}
	return caption
}

// axisValue has digits enough for the largest count of a scenario.
func axisValue(value float64) string {
	return strconv.FormatFloat(value, 'g', 7, 64)
}
