package widgets

import (
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"covertlab/engine"
)

// entryControl takes a typed value when the user presses Enter or leaves it.
// Taking every keystroke would apply 5, 50 and 500 on the way to a refused 5000.
type entryControl struct {
	widget.Entry

	row   *fieldRow
	shown string
}

func newEntryControl(row *fieldRow) *entryControl {
	e := &entryControl{row: row}
	e.ExtendBaseWidget(e)
	e.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	e.OnSubmitted = func(string) { e.commit() }
	return e
}

func (e *entryControl) display(value string, mixed bool) {
	// A required field is empty only where its receivers differ.
	switch field := e.row.field; {
	case mixed || !field.Optional:
		e.PlaceHolder = "mixed"
	case field.Kind == engine.TextField:
		e.PlaceHolder = ""
	default:
		e.PlaceHolder = "not set"
	}
	e.shown = value
	if e.row.field.Kind == engine.NumberField {
		e.shown = abbreviated(value)
	}
	e.SetText(e.shown)
	e.Refresh()
}

// abbreviated cuts a long number, such as a frozen power, to what fits the
// field. The scenario keeps all digits until the user types others.
func abbreviated(number string) string {
	const fits, digits = 9, 6
	if value, err := strconv.ParseFloat(number, 64); err == nil && len(number) > fits {
		return strconv.FormatFloat(value, 'g', digits, 64)
	}
	return number
}

// Typing reports whether the entry holds text that has not been taken yet.
func (e *entryControl) Typing() bool {
	return e.Text != e.shown
}

func (e *entryControl) commit() {
	if e.Typing() {
		e.row.submit(e.Text, e.row.form.events.Edit)
	} else {
		e.row.complain(nil)
	}
}

func (e *entryControl) FocusGained() {
	e.Entry.FocusGained()
	e.row.form.onAttention(e.row, true)
}

func (e *entryControl) FocusLost() {
	e.Entry.FocusLost()
	e.commit()
}

func (e *entryControl) TypedKey(key *fyne.KeyEvent) {
	switch key.Name {
	case fyne.KeyEscape:
		e.row.reset()
	case fyne.KeyF1:
		e.row.form.events.Define(e.row.field)
	default:
		e.Entry.TypedKey(key)
	}
}

type choiceControl struct {
	widget.Select

	row *fieldRow
}

func newChoiceControl(row *fieldRow) *choiceControl {
	c := &choiceControl{row: row}
	c.ExtendBaseWidget(c)
	for _, choice := range row.field.Choices {
		c.Options = append(c.Options, choiceLabel(row.field, choice))
	}
	c.OnChanged = func(string) {
		if !row.submit(row.field.Choices[c.SelectedIndex()], row.form.events.Edit) {
			c.display(row.value, false)
		}
		row.form.onAttention(row, false)
	}
	return c
}

func isMethod(field engine.Field) bool {
	return strings.HasSuffix(field.Key, ".method")
}

func choiceLabel(field engine.Field, choice string) string {
	if isMethod(field) {
		return engine.Method(choice).Label()
	}
	return strings.ToUpper(choice[:1]) + choice[1:]
}

func (c *choiceControl) display(value string, _ bool) {
	if index := slices.Index(c.row.field.Choices, value); index >= 0 {
		c.Selected = c.Options[index]
		c.Refresh()
	}
}

func (c *choiceControl) FocusGained() {
	c.Select.FocusGained()
	c.row.form.onAttention(c.row, true)
}

type switchControl struct {
	widget.Check
}

func newSwitchControl(row *fieldRow) *switchControl {
	c := &switchControl{}
	c.ExtendBaseWidget(c)
	c.OnChanged = func(on bool) { row.submit(strconv.FormatBool(on), row.form.events.Edit) }
	return c
}

func (c *switchControl) display(value string, mixed bool) {
	c.Checked, c.Partial = value == "true", mixed
	c.Refresh()
}
