package ui

import (
	"context"

	"covertlab/app/internal/figures"
	"covertlab/app/internal/live"
	"covertlab/engine"
	"covertlab/plots"
)

// exportedCells is how finely a layer is computed for print.
const exportedCells = 160 * 120

// exportMap offers the part of the map that is in view, with its layer.
func (w *Window) exportMap() {
	pane := w.mapPane
	r := pane.exported
	r.Kind, r.Scenario, r.Unit, r.Layer = figures.Map, w.doc.Scenario(), w.unit(), pane.layer()
	// A reopened figure keeps its own extent until the user moves the view.
	if asked, kept := pane.view.ShownExtent(); !kept || asked != r.Extent {
		r.Extent = pane.view.Extent()
		r.Columns, r.Rows = live.GridShape(r.Extent, exportedCells)
	}
	w.showExport(r, &pane.exported, func(ctx context.Context, progress engine.Progress) (plots.Figure, error) {
		return figures.Build(ctx, r, progress)
	})
}

// restoreFigure sets the window up as it was when a figure was exported.
func (w *Window) restoreFigure(r figures.Recipe) {
	if r.Unit != "" {
		w.showUnit(r.Unit)
	}
	w.panes.plotsLarge = false
	if r.Kind == figures.Map {
		if r.Extent == (engine.Extent{}) {
			r.Extent = r.Scenario.Extent()
		}
		w.mapPane.exported = r
		w.mapPane.setLayer(r.Layer)
		w.mapPane.view.ShowExtent(r.Extent)
	} else {
		w.panes.plotsFolded = false
		w.plots.restore(r)
	}
	w.panes.arrange()
}
