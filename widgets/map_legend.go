package widgets

import "fyne.io/fyne/v2"

// drawLegend draws what explains the map, and keeps labels off it.
func (m *Map) drawLegend(s *renderer, labels *labeller) {
	margin, p := whole(s.em/2), s.caption().colored(s.foreground)
	bottom := s.size.Height - p.height() - margin
	labels.cover(m.drawScaleBar(s, margin, bottom))
	if m.layer != nil {
		labels.cover(m.drawColorBar(s, s.size.Width-margin, bottom))
		caption := p.elide(m.layer.Caption, s.size.Width-3*margin)
		area := rect{fyne.NewPos(margin, margin), p.tagSize(caption)}
		s.tag(area, caption, p)
		labels.cover(area)
	}
}

// drawHint takes the highest place that nodes, labels and the legend leave
// free. Where there is none, the hint is left out.
func (m *Map) drawHint(s *renderer, labels *labeller) {
	margin, p := whole(s.em/2), s.body().strong().colored(s.surface)
	hint := p.elide(m.hint, s.size.Width-4*s.em)
	size := fyne.NewSize(p.width(hint)+2*s.em, p.height()+2*margin)
	spare := s.size.Width - size.Width
	for y := whole(2.6 * s.em); y < s.size.Height; y += margin {
		for _, x := range []float32{whole(spare / 2), s.em, spare - s.em} {
			if area := (rect{fyne.NewPos(x, y), size}); labels.isFree(area.grown(margin / 2)) {
				labels.cover(area)
				s.box(area, paint{fill: s.accent}, area.Height/2)
				s.text(area.X+s.em, area.Y+margin, hint, p)
				return
			}
		}
	}
}

func (m *Map) drawScaleBar(s *renderer, left, bottom float32) rect {
	p, metres := s.caption().colored(s.foreground), m.gridStep().Times(1)
	length, text := whole(float32(metres/m.view.scale)), shortest(metres)+" m"
	if metres >= 1000 {
		text = shortest(metres/1000) + " km"
	}
	pad := whole(s.em / 3)
	area := rectAt(left, bottom-p.height()-3*pad, length+2*pad, p.height()+3*pad)
	s.box(area, paint{fill: faded(s.surface, 0.85)}, 3)
	s.text(area.X+(area.Width-p.width(text))/2, area.Y+pad/2, text, p)
	s.box(rectAt(area.X+pad, area.bottom()-pad-3, length, 3), paint{fill: s.foreground}, 0)
	return area
}

func (m *Map) drawColorBar(s *renderer, right, bottom float32) rect {
	const shades = 24
	p, scale := s.caption().colored(s.foreground), m.layer.Scale
	pad, thickness := whole(s.em/3), whole(s.em*0.7)
	shadeWidth := whole(min(s.em*0.62, s.size.Width*0.45/shades))
	width, height := shades*shadeWidth+3*s.em, 2*p.height()+thickness+3*pad
	area := rectAt(right-width, bottom-height, width, height)
	bar := rectAt(whole(area.X+1.5*s.em), area.Y+pad+p.height(), shades*shadeWidth, thickness)

	s.box(area, paint{fill: faded(s.surface, 0.85)}, 3)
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

func drawScaleMark(s *renderer, ticks *labeller, bar rect, fraction float32, label string, bold bool) {
	p, x, width := s.caption().colored(s.foreground), whole(bar.X+fraction*(bar.Width-1)), float32(1)
	if bold {
		p, x, width = p.strong(), x-1, 3
	}
	s.box(rectAt(x, bar.Y, width, bar.Height+2), paint{fill: faded(s.foreground, 0.7)}, 0)
	area := rectAt(x-p.width(label)/2, bar.bottom()+2, p.width(label), p.height())
	if ticks.isFree(area.grown(2)) {
		ticks.reserve(area.grown(2))
		s.text(area.X, area.Y, label, p)
	}
}
