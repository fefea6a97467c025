package ui

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"covertlab/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// setEnabled, like the setters below it, acts only on a change.
func setEnabled(object fyne.Disableable, enabled bool) {
	if enabled && object.Disabled() {
		object.Enable()
	} else if !enabled && !object.Disabled() {
		object.Disable()
	}
}

// setChecked does not call the box's handler.
func setChecked(box *widget.Check, checked bool) {
	if box.Checked != checked {
		box.Checked = checked
		box.Refresh()
	}
}

// setText shows a label only while it has something to say.
func setText(label *widget.Label, text string) {
	if label.Text != text {
		label.SetText(text)
	}
	widgets.SetVisible(label, text != "")
}

func paragraph(text string) *widget.Label {
	return &widget.Label{Text: text, Wrapping: fyne.TextWrapWord}
}

func heading(text string) *widget.Label {
	return &widget.Label{Text: text, Wrapping: fyne.TextWrapWord, TextStyle: fyne.TextStyle{Bold: true}}
}

func faultLabel() *widget.Label {
	label := &widget.Label{Wrapping: fyne.TextWrapWord, Importance: widget.DangerImportance}
	label.Hide()
	return label
}

func quietButton(label string, icon fyne.Resource, action func()) *widget.Button {
	return &widget.Button{Text: label, Icon: icon, Importance: widget.LowImportance, OnTapped: action}
}

// oneLine makes a user's text fit a title or a menu.
func oneLine(text string, longest int) string {
	runes := []rune(strings.Join(strings.FieldsFunc(text, unicode.IsControl), " "))
	if len(runes) > longest {
		return string(runes[:longest-1]) + "…"
	}
	return string(runes)
}

// sentence turns an error into text that can stand alone.
func sentence(err error) string {
	return capitalised(err.Error())
}

func capitalised(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	// A key or a file name at the start must keep its spelling.
	if word, _, _ := strings.Cut(text, " "); first < unicode.MaxASCII && !strings.ContainsAny(word, "._:/") {
		return string(unicode.ToUpper(first)) + text[size:]
	}
	return text
}

// besideScrollBar leaves room for a scroll bar, which Fyne lays over the content.
func besideScrollBar(content fyne.CanvasObject) fyne.CanvasObject {
	return container.New(layout.NewCustomPaddedLayout(0, 0, 0, 7), content)
}

// emWide gives an object a width in multiples of the text size.
func emWide(ems float32, object fyne.CanvasObject) fyne.CanvasObject {
	return container.New(emWidth(ems), object)
}

type emWidth float32

func (w emWidth) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(float32(w)*theme.TextSize(), objects[0].MinSize().Height)
}

func (w emWidth) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	objects[0].Resize(size)
}

// option is one line of a chooser.
type option[T comparable] struct {
	value T
	label string
}

// picker is a drop-down list of typed values.
type picker[T comparable] struct {
	*widget.Select

	options []option[T]
}

func newPicker[T comparable](options []option[T], onPicked func(T)) *picker[T] {
	p := &picker[T]{Select: widget.NewSelect(nil, nil)}
	p.setOptions(options)
	p.OnChanged = func(string) { onPicked(p.value()) }
	return p
}

func (p *picker[T]) setOptions(options []option[T]) {
	p.options, p.Options = options, make([]string, len(options))
	for i, o := range options {
		p.Options[i] = o.label
	}
}

func (p *picker[T]) value() T {
	return p.options[max(p.SelectedIndex(), 0)].value
}

// display shows a value without calling the handler.
func (p *picker[T]) display(value T) {
	index := slices.IndexFunc(p.options, func(o option[T]) bool { return o.value == value })
	if index >= 0 && p.Selected != p.options[index].label {
		p.Selected = p.options[index].label
		p.Refresh()
	}
}

// entry is a one-line entry that takes its text on Enter and on leaving it.
type entry struct {
	widget.Entry

	shown    string
	onCommit func(string)
	// onKey, if set, is offered Escape and Enter first.
	onKey func(*fyne.KeyEvent)
}

func newEntry(onCommit func(string)) *entry {
	e := &entry{onCommit: onCommit}
	e.ExtendBaseWidget(e)
	e.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	return e
}

// display shows a value, but leaves what is being typed if it has not changed.
func (e *entry) display(text string) {
	if text != e.shown {
		e.shown = text
		e.SetText(text)
	}
}

func (e *entry) Typing() bool {
	return e.Text != e.shown
}

func (e *entry) commit() {
	if e.onCommit != nil && e.Typing() {
		e.shown = e.Text
		e.onCommit(e.Text)
	}
}

func (e *entry) FocusLost() {
	e.Entry.FocusLost()
	e.commit()
}

func (e *entry) TypedKey(key *fyne.KeyEvent) {
	if !isEnter(key) && key.Name != fyne.KeyEscape {
		e.Entry.TypedKey(key)
		return
	}
	if isEnter(key) {
		e.commit()
	}
	if e.onKey != nil {
		e.onKey(key)
	}
}

func isEnter(key *fyne.KeyEvent) bool {
	return key.Name == fyne.KeyReturn || key.Name == fyne.KeyEnter
}

// note is small print.
func note(text string) *widget.Label {
	return &widget.Label{Text: text, Wrapping: fyne.TextWrapWord, SizeName: theme.SizeNameCaptionText}
}
