package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// drawing is a widget that only shows a sketch.
type drawing struct {
	widget.BaseWidget

	draw    func(*sketch)
	minSize func(look) fyne.Size
}

func newDrawing(draw func(*sketch), minSize func(look) fyne.Size) *drawing {
	d := &drawing{draw: draw, minSize: minSize}
	d.ExtendBaseWidget(d)
	return d
}

func (d *drawing) CreateRenderer() fyne.WidgetRenderer {
	return newSketch(d, d.draw, d.minSize)
}

// ems returns a minimum size in multiples of the text size.
func ems(width, height float32) func(look) fyne.Size {
	return func(l look) fyne.Size { return fyne.NewSize(whole(width*l.em), whole(height*l.em)) }
}
