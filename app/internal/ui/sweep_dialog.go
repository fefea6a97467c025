package ui

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"covertlab/app/internal/figures"
	"covertlab/engine"
)

// curvesForm asks which curves a sweep draws, and how finely.
type curvesForm struct {
	methods      []engine.Method
	checks       []*widget.Check
	by           *picker[string]
	byValues     *entry
	steps, drops numberInput
}

func (c *sweepControls) showCurves() {
	const mostSteps, mostDrops = 2000, 10_000
	r, m, fault := c.pane.recipe(), c.pane.w.newModal(38, 0), faultLabel()
	f := &curvesForm{
		methods:  r.Scenario.Regime.Methods(),
		byValues: m.entry(listText(r.Sweep.ByValues)),
		steps:    m.numberInput(wholeNumber("Points", 2, mostSteps), float64(r.Sweep.Steps)),
		drops:    m.numberInput(wholeNumber("Random drops", 0, mostDrops), float64(r.Sweep.Drops)),
	}
	grid := container.NewGridWithColumns(2)
	for _, method := range f.methods {
		check := &widget.Check{Text: method.Label(), Checked: slices.Contains(r.Sweep.Methods, method)}
		f.checks = append(f.checks, check)
		grid.Add(check)
	}
	f.byValues.PlaceHolder = "Separated by semicolons: 10; 20; 40"
	f.by = newPicker(append([]option[string]{{"", "None"}}, c.options(r.Scenario, r.Sweep.By)...), func(string) {})
	f.by.display(r.Sweep.By)

	logRate := &widget.Check{Text: "Logarithmic", Checked: r.LogRate}
	form := container.New(layout.NewFormLayout(), slices.Concat(f.steps.row(), []fyne.CanvasObject{
		widget.NewLabel("Methods"), grid, layout.NewSpacer(), note("With none ticked, the scenario's own."),
		widget.NewLabel("Second field"), f.by.Select, widget.NewLabel("Its values"), f.byValues,
	}, f.drops.row(), []fyne.CanvasObject{
		layout.NewSpacer(), note("Averages over receivers scattered around today's, with a 95% confidence band. 0 keeps the receivers where they are."),
		widget.NewLabel("Axis of rates"), logRate,
	})...)
	m.show("Curves of the sweep", container.NewVBox(form, fault), cancelChoice, choice{"Apply", func() {
		spec, err := f.read(r.Sweep)
		if m.complain(fault, err); err == nil {
			m.close()
			c.change(func(r *figures.Recipe) { r.Sweep, r.LogRate = spec, logRate.Checked })
		}
	}, true})
	m.focus(f.steps.entry)
}

func (f *curvesForm) read(spec engine.SweepSpec) (engine.SweepSpec, error) {
	counts, err := readNumbers(f.steps, f.drops)
	if err != nil {
		return spec, err
	}
	spec.Steps, spec.Drops, spec.Methods, spec.By, spec.ByValues = int(counts[0]), int(counts[1]), nil, f.by.value(), nil
	for i, check := range f.checks {
		if check.Checked {
			spec.Methods = append(spec.Methods, f.methods[i])
		}
	}
	switch spec.By {
	case "":
	case spec.Vary:
		err = errors.New("the second field must differ from the swept one")
	default:
		spec.ByValues, err = parseList(spec.By, f.byValues.Text)
	}
	return spec, err
}

// parseList reads values of a field. A comma separates them only when a space
// follows, since it may be a decimal comma.
func parseList(key, text string) (values []float64, err error) {
	field, err := engine.LookupField(key)
	if err != nil {
		return nil, err
	}
	for item := range strings.SplitSeq(strings.ReplaceAll(text, ", ", ";"), ";") {
		if strings.TrimSpace(item) == "" {
			continue
		}
		value, err := field.ParseNumber(item)
		if err != nil {
			return nil, fmt.Errorf("the second field's values: %s", inputFault(err))
		}
		values = append(values, value)
	}
	if len(values) == 0 {
		return nil, errors.New("give the second field at least one value")
	}
	return values, nil
}

func listText(values []float64) string {
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = numberText(value)
	}
	return strings.Join(texts, "; ")
}
