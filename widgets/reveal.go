package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

// SetVisible shows or hides an object. It acts only on a change, since Fyne
// repaints for every call and a drag makes many.
func SetVisible(object fyne.CanvasObject, visible bool) {
	if visible && !object.Visible() {
		object.Show()
	} else if !visible && object.Visible() {
		object.Hide()
	}
}

// ScrollIntoView scrolls as little as shows an object inside the scroll.
func ScrollIntoView(scroll *container.Scroll, object fyne.CanvasObject) {
	driver := fyne.CurrentApp().Driver()
	top := driver.AbsolutePositionForObject(object).Y - driver.AbsolutePositionForObject(scroll).Y
	if shift := min(top, max(top+object.Size().Height-scroll.Size().Height, 0)); shift != 0 {
		scroll.ScrollToOffset(scroll.Offset.AddXY(0, shift))
	}
}
