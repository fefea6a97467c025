package ui

import (
	"context"
	"time"

	"covertlab/app/internal/job"
	"covertlab/engine"
	"covertlab/widgets"
)

// editorInterval spaces the editor's updates during a drag: setting an entry's
// text costs more than the solve.
const editorInterval = 100 * time.Millisecond

type editorPane struct {
	*widgets.Editor

	w     *Window
	pacer *job.Runner[struct{}]
}

func newEditorPane(w *Window) *editorPane {
	e := &editorPane{Editor: widgets.NewEditor(w), w: w}
	e.pacer = job.NewRunner(w.pool, func(job.Outcome[struct{}]) { e.display() })
	return e
}

func (e *editorPane) update() {
	if !e.w.doc.InGesture() {
		e.display()
		return
	}
	e.pacer.Follow(editorInterval, func(context.Context, engine.Progress) (struct{}, error) { return struct{}{}, nil })
}

func (e *editorPane) display() {
	e.SetScenario(e.w.doc.Scenario(), e.w.mapPane.view.Selection())
}
