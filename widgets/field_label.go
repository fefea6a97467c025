package widgets

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

// fieldLabel draws a field's name, symbol and unit around its control. A click
// on it opens the glossary.
type fieldLabel struct {
	drawing

	row   *fieldRow
	title string
}

func newFieldLabel(row *fieldRow, title string) *fieldLabel {
	l := &fieldLabel{row: row, title: title}
	l.draw, l.minSize = l.drawText, ems(0, 0)
	l.ExtendBaseWidget(l)
	return l
}

func (l *fieldLabel) drawText(s *renderer) {
	field, p := l.row.field, s.body()
	control, gap := controlArea(field, s.style, s.size), whole(s.em/3)
	y := (s.size.Height - p.height()) / 2

	room := control.X - gap
	if field.Symbol != "" {
		room -= symbolWidth(field.Symbol, p) + gap
	}
	title := l.title
	if p.width(title) > room && title == field.Name {
		title = field.Label
	}
	x := s.text(0, y, p.elide(title, room), p)
	s.symbol(x+gap, y, field.Symbol, p.colored(s.accent))
	s.text(control.right()+gap, (s.size.Height-s.caption().height())/2, field.Unit, s.caption())
}

func (l *fieldLabel) Tapped(*fyne.PointEvent)        { l.row.form.events.Define(l.row.field) }
func (l *fieldLabel) Cursor() desktop.Cursor         { return desktop.PointerCursor }
func (l *fieldLabel) MouseIn(*desktop.MouseEvent)    { l.row.form.onAttention(l.row, false) }
func (l *fieldLabel) MouseMoved(*desktop.MouseEvent) {}
func (l *fieldLabel) MouseOut()                      {}

const subscriptScale = 0.75

func symbolWidth(symbol string, p textStyle) float32 {
	base, subscript, _ := strings.Cut(symbol, "_")
	return p.width(base) + p.sized(p.size*subscriptScale).width(subscript)
}

// symbol draws a symbol such as "P_R" with a real subscript.
func (s *renderer) symbol(x, y float32, symbol string, p textStyle) {
	base, subscript, _ := strings.Cut(symbol, "_")
	x = s.text(x, y, base, p)
	s.text(x, y+p.size*0.5, subscript, p.sized(p.size*subscriptScale))
}

// NewSymbol returns a view of a symbol such as "P_R", aligned like a label.
func NewSymbol(symbol string) fyne.CanvasObject {
	return newDrawing(
		func(s *renderer) { s.symbol(s.em/2, s.em*0.4, symbol, s.body().strong().colored(s.accent)) },
		func(l style) fyne.Size {
			return fyne.NewSize(max(4.5*l.em, symbolWidth(symbol, l.body().strong())+l.em), 2*l.em)
		})
}
