package widgets

import (
	"slices"

	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"covertlab/engine"
	"covertlab/internal/controls"
)

// limitsFold keeps the objective and the limits behind one line, since most
// scenarios have none. It opens by itself when one of them comes into force.
type limitsFold struct {
	button *controls.Button
	form   *Form
	// inForce holds the values that are not the defaults.
	inForce   []string
	onResized func()
}

func newLimitsFold(form *Form, onResized, onPressed func()) *limitsFold {
	f := &limitsFold{form: form, onResized: onResized}
	f.button = controls.NewFlatButton("Limits and fairness", theme.MenuExpandIcon(), func() {
		f.setOpen(!form.Visible())
		onPressed()
	})
	f.button.Alignment, form.Hidden = widget.ButtonAlignLeading, true
	return f
}

func (f *limitsFold) setOpen(open bool) {
	if open == f.form.Visible() {
		return
	}
	icon := theme.MenuExpandIcon()
	if open {
		icon = theme.MenuDropDownIcon()
	}
	f.button.SetIcon(icon)
	controls.SetVisible(f.form, open)
	f.onResized()
}

func (f *limitsFold) setFields(s engine.Scenario, keys []string) {
	f.form.SetFields(s, keys...)
	var inForce []string
	for _, row := range f.form.shown {
		if row.value != row.field.Default && row.value != "" {
			inForce = append(inForce, row.value)
		}
	}
	if len(inForce) > 0 && !slices.Equal(inForce, f.inForce) {
		f.setOpen(true)
	}
	f.inForce = inForce
}
