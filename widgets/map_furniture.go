package widgets

import (
	"image/color"
	"math"

	"fyne.io/fyne/v2"
)

func (m *Map) gridStep() float64 {
	return m.view.roundLength(float64(4.5 * currentLook().em))
}

// snapStep is a round part of the grid's step: a half of 2, a fifth of 1 or 5.
func (m *Map) snapStep() float64 {
	step := m.gridStep()
	if leading := step / math.Pow(10, math.Floor(math.Log10(step*1.01))); math.Round(leading) == 2 {
		return step / 2
	}
	return step / 5
}

// gridLines returns the multiples of step from low to high.
func gridLines(low, high, step float64) (values []float64) {
	for i := math.Ceil(low / step); i*step <= high; i++ {
		values = append(values, i*step)
	}
	return values
}

func (m *Map) drawGrid(s *sketch) {
	if m.snap {
		m.drawLattice(s, m.snapStep(), faded(s.ink, 0.05))
	}
	m.drawLattice(s, m.gridStep(), faded(s.ink, 0.09))

	e, step, p := m.view.extent(), m.gridStep(), s.caption().colored(faded(s.ink, 0.7))
	lowest := s.size.Height - p.height() - 1
	for _, x := range gridLines(e.Min.X, e.Max.X, step) {
		if at, text := m.screenX(x)+3, shortest(x); at+p.width(text) < s.size.Width {
			s.text(at, lowest, text, p)
		}
	}
	for _, y := range gridLines(e.Min.Y, e.Max.Y, step) {
		if at := m.screenY(y) - p.height(); at > 2*s.em && at < lowest-3.5*s.em {
			s.text(3, at, shortest(y), p)
		}
	}
}

func (m *Map) drawLattice(s *sketch, step float64, ink color.Color) {
	e := m.view.extent()
	for _, x := range gridLines(e.Min.X, e.Max.X, step) {
		s.box(rectAt(m.screenX(x), 0, 1, s.size.Height), paint{fill: ink}, 0)
	}
	for _, y := range gridLines(e.Min.Y, e.Max.Y, step) {
		s.box(rectAt(0, m.screenY(y), s.size.Width, 1), paint{fill: ink}, 0)
	}
}

func (m *Map) screenX(x float64) float32 {
	p := m.view.centre
	p.X = x
	return whole(m.view.toScreen(p).X)
}

func (m *Map) screenY(y float64) float32 {
	p := m.view.centre
	p.Y = y
	return whole(m.view.toScreen(p).Y)
}

// drawFurniture draws what explains the map, and keeps labels off it.
func (m *Map) drawFurniture(s *sketch, labels *labeller) {
	margin, p := whole(s.em/2), s.caption().colored(s.ink)
	bottom := s.size.Height - p.height() - margin
	labels.reserve(m.drawScaleBar(s, margin, bottom))

	top := margin
	if m.layer != nil {
		labels.reserve(m.drawColorBar(s, s.size.Width-margin, bottom))
		caption := p.elide(m.layer.Caption, s.size.Width-3*margin)
		area := rect{fyne.NewPos(margin, top), p.tagSize(caption)}
		s.tag(area, caption, p)
		labels.reserve(area)
		top = area.bottom() + margin
	}
	if m.hint != "" {
		p = s.body().strong().colored(s.paper)
		hint := p.elide(m.hint, s.size.Width-3*s.em)
		area := rectAt(whole((s.size.Width-p.width(hint))/2)-s.em, top+margin, p.width(hint)+2*s.em, p.height()+2*margin)
		s.box(area, paint{fill: s.accent}, area.Height/2)
		s.text(area.X+s.em, area.Y+margin, hint, p)
		labels.reserve(area)
	}
}

func (m *Map) drawScaleBar(s *sketch, left, bottom float32) rect {
	p, metres := s.caption().colored(s.ink), m.gridStep()
	length, text := whole(float32(metres/m.view.scale)), shortest(metres)+" m"
	if metres >= 1000 {
		text = shortest(metres/1000) + " km"
	}
	pad := whole(s.em / 3)
	area := rectAt(left, bottom-p.height()-3*pad, length+2*pad, p.height()+3*pad)
	s.box(area, paint{fill: faded(s.paper, 0.85)}, 3)
	s.text(area.X+(area.Width-p.width(text))/2, area.Y+pad/2, text, p)
	s.box(rectAt(area.X+pad, area.bottom()-pad-3, length, 3), paint{fill: s.ink}, 0)
	return area
}

func (m *Map) drawColorBar(s *sketch, right, bottom float32) rect {
	const shades = 24
	p, scale := s.caption().colored(s.ink), m.layer.Scale
	pad, thickness := whole(s.em/3), whole(s.em*0.7)
	shadeWidth := whole(min(s.em*0.62, s.size.Width*0.45/shades))
	width, height := shades*shadeWidth+3*s.em, 2*p.height()+thickness+3*pad
	area := rectAt(right-width, bottom-height, width, height)
	bar := rectAt(whole(area.X+1.5*s.em), area.Y+pad+p.height(), shades*shadeWidth, thickness)

	s.box(area, paint{fill: faded(s.paper, 0.85)}, 3)
	title := p.elide(scale.Title(), width)
	s.text(area.X+(width-p.width(title))/2, area.Y+pad/2, title, p)
	for i := range shades {
		shade := scale.Color((float64(i)+0.5)/shades, s.dark)
		s.box(rectAt(bar.X+float32(i)*shadeWidth, bar.Y, shadeWidth, thickness), paint{fill: shade}, 0)
	}
	// The bold mark goes first, so that no other label can crowd it out.
	ticks := &labeller{bounds: area}
	for _, bold := range []bool{true, false} {
		for _, mark := range scale.Marks() {
			if mark.Bold == bold {
				drawScaleMark(s, ticks, bar, float32(mark.Fraction), mark.Label, bold)
			}
		}
	}
	return area
}

func drawScaleMark(s *sketch, ticks *labeller, bar rect, fraction float32, label string, bold bool) {
	p, x, width := s.caption().colored(s.ink), whole(bar.X+fraction*(bar.Width-1)), float32(1)
	if bold {
		p, x, width = p.strong(), x-1, 3
	}
	s.box(rectAt(x, bar.Y, width, bar.Height+2), paint{fill: faded(s.ink, 0.7)}, 0)
	area := rectAt(x-p.width(label)/2, bar.bottom()+2, p.width(label), p.height())
	if ticks.claim(area.grown(2)) {
		s.text(area.X, area.Y, label, p)
	}
}
