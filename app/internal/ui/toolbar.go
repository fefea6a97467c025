package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"covertlab/widgets"
)

type toolbar struct {
	w          *Window
	content    fyne.CanvasObject
	undo, redo *widget.Button
	projector  *widget.Button
	layer      *picker[layerKind]
	freeze     *widget.Check
	// editing holds the buttons that the projector's large text leaves no room for.
	editing *fyne.Container
}

func newToolbar(w *Window) *toolbar {
	t := &toolbar{
		w:         w,
		undo:      quietButton("Undo", theme.ContentUndoIcon(), w.undo),
		redo:      quietButton("Redo", theme.ContentRedoIcon(), w.redo),
		projector: quietButton("Projector", theme.ViewFullScreenIcon(), func() { w.panes.toggleProjector() }),
		layer:     newPicker(layerOptions, w.mapPane.setKind),
		freeze:    widget.NewCheck("Freeze powers", func(bool) { w.toggleFreeze() }),
	}
	t.editing = container.NewHBox(
		quietButton("Open", theme.FolderOpenIcon(), w.chooseAndOpen),
		quietButton("Save", theme.DocumentSaveIcon(), func() { w.commitTyping(); w.save(nil) }),
		widget.NewSeparator(), t.undo, t.redo, widget.NewSeparator())
	t.content = container.New(layout.NewCustomPaddedLayout(3, 0, 4, 4), container.NewHBox(
		t.editing,
		quietButton("Fit", theme.ZoomFitIcon(), w.mapPane.view.Fit),
		widget.NewLabel("Layer"), emWide(14.5, t.layer.Select), t.freeze,
		layout.NewSpacer(),
		quietButton("Presets", theme.GridIcon(), w.showPresets),
		quietButton("Lessons", theme.MediaPlayIcon(), w.lessons.showList),
		t.projector))
	return t
}

func (t *toolbar) update() {
	w, label := t.w, "Projector"
	if w.panes.projector {
		label = "Leave projector"
	}
	if t.projector.Text != label {
		t.projector.SetText(label)
	}
	widgets.SetVisible(t.editing, !w.panes.projector)
	setEnabled(t.undo, w.doc.CanUndo())
	setEnabled(t.redo, w.doc.CanRedo())
	setEnabled(t.freeze, !w.lessons.active())
	setChecked(t.freeze, w.frozen())
	t.layer.display(w.mapPane.kind)
}
