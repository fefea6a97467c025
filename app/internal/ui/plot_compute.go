package ui

import (
	"context"

	"covertlab/app/internal/job"
	"covertlab/app/internal/live"
	"covertlab/engine"
)

func (p *plotPane) compute(input plotInput) {
	tab := p.tab
	p.asked, p.cancelled, p.progress = &input, false, 0
	work := func(ctx context.Context, progress engine.Progress) (plotData, error) {
		data, err := tab.compute(ctx, input, progress)
		data.input = input
		return data, err
	}
	if dragging := p.w.doc.InGesture(); dragging && (tab.slow || p.working) {
		p.computer.Replace(live.Calm, work)
	} else {
		p.computer.Submit(dragging, plotInterval, work)
	}
}

func (p *plotPane) progressed(fraction float64) {
	p.working, p.progress = true, fraction
	if p.tab.data == nil {
		p.view.SetMessage("Computing…")
	}
	p.paint()
	p.w.status.update()
}

func (p *plotPane) computed(o job.Outcome[plotData]) {
	p.working, p.tab.slow, p.tab.data = false, o.Took > plotInterval/2, &o.Value
	if o.Err != nil {
		p.tab.data = nil
		p.painter.Cancel()
		p.view.SetMessage(capitalised(inputFault(o.Err)))
	}
	if p.tab.controls != nil {
		p.tab.controls.display(p.recipe())
	}
	p.paint()
	p.w.status.update()
}

func (p *plotPane) stop() {
	p.computer.Cancel()
	p.asked, p.working, p.cancelled = nil, false, false
}

// cancel stops the computation until the next change.
func (p *plotPane) cancel() {
	p.computer.Cancel()
	p.working, p.cancelled = false, true
	if p.tab.data == nil {
		p.view.SetMessage("Cancelled.")
	}
	p.view.SetStale(true)
}

func (p *plotPane) restart() {
	p.stop()
	p.update()
	p.w.status.update()
}
