package ui

import (
	"time"

	"covertlab/widgets"
)

// editorInterval spaces the editor's updates during a drag: setting an entry's
// text costs more than the solve.
const editorInterval = 100 * time.Millisecond

type editorPane struct {
	*widgets.Editor

	w       *Window
	updated time.Time
}

func newEditorPane(w *Window) *editorPane {
	return &editorPane{Editor: widgets.NewEditor(w), w: w}
}

func (e *editorPane) update() {
	if e.w.doc.InGesture() && time.Since(e.updated) < editorInterval {
		return
	}
	e.updated = time.Now()
	e.SetScenario(e.w.doc.Scenario(), e.w.mapPane.view.Selection())
}
