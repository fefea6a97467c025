// Package resultspane shows the rate, the verdict and the table of receivers.
package resultspane

import (
	"bytes"
	"encoding/csv"

	"fyne.io/fyne/v2"

	"covertlab/app/internal/model"
	"covertlab/app/internal/ui/dialog"
	"covertlab/app/internal/ui/export"
	"covertlab/app/internal/ui/pane"
	"covertlab/engine"
	"covertlab/internal/csvout"
	"covertlab/plots"
	"covertlab/widgets"
)

type results struct {
	pane.Env

	view *widgets.Results
	pins *pinRates
}

// New returns the pane.
func New(env pane.Env) pane.Pane {
	r := &results{Env: env}
	r.view = widgets.NewResults(r)
	r.pins = newPinRates(r.Model, func() { r.view.SetReport(r.report()) })
	r.Observe(model.Result|model.Preferences, func(model.Change) { r.view.SetReport(r.report()) })
	r.Observe(model.Selection, func(model.Change) { r.view.SetSelection(r.Selection()) })
	return r
}

func (r *results) Content() fyne.CanvasObject { return r.view }
func (r *results) Shown() bool                { return !r.Folds().AllButPlots }
func (r *results) SelectNode(n engine.Node)   { r.Select(n) }
func (r *results) UseExact()                  { r.Edit(r.Scenario().WithMethod(engine.Exact)) }

func (r *results) Commands() []pane.Command {
	return pane.In(pane.FileExchange, pane.Command{Label: "Export the results as CSV…", Run: func() { r.AfterResult(r.export) }})
}

func (r *results) report() widgets.Report {
	state := r.Solved()
	report := widgets.Report{
		Scenario: state.Scenario, Result: state.Result, Stale: state.Stale,
		Truth: state.Truth, TruthStale: state.TruthStale, ExactRate: state.ExactRate,
		UncertaintyCost: state.UncertaintyCost, UncertaintyStale: state.UncertaintyStale,
		Unit: r.Unit(), Pins: r.pins.report(), Fixed: r.InLesson() || state.StandIn || state.Err != nil,
	}
	switch {
	case state.Err != nil && state.Stale:
		report.Note = "No result; this is the last good one"
	case state.StandIn && state.Working:
		report.Note = "Meanwhile: " + state.Result.Method.Label()
	case state.StandIn:
		report.Note = "Cancelled; this is: " + state.Result.Method.Label()
	}
	return report
}

func (r *results) export() {
	state := r.Solved()
	if state.Stale || state.StandIn {
		r.Dialogs.Ask("No result yet", "The scenario's method is still at work, was cancelled, or found no result.", dialog.Close)
		return
	}
	export.Table(r.Env, "Export the results", model.FileStem(r.Document())+"-results", spreadsheet(state.Result, r.Unit()))
}

// spreadsheet returns the result's CSV with its rates in a unit, which their headings name.
func spreadsheet(result engine.Result, unit plots.RateUnit) []byte {
	rows, _ := csv.NewReader(bytes.NewReader(result.CSV())).ReadAll() // The engine has just written it.
	for column, heading := range rows[0] {
		q, err := engine.LookupQuantity("receivers." + heading)
		if err != nil || q.Unit != engine.NatsPerUse {
			continue
		}
		rows[0][column] += " (" + unit.Short() + ")"
		for i, row := range rows[1:] {
			if rate := q.For(engine.Node(i)).Of(result); rate.Set {
				row[column] = csvout.Number(unit.FromNats(rate.Value))
			}
		}
	}
	return csvout.ForSpreadsheet(csvout.Encode(rows))
}
