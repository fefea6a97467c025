package widgets

import (
	"image/color"

	"covertlab/engine"
	"covertlab/internal/roundstep"
)

func (m *Map) gridStep() roundstep.Step {
	return m.view.roundStep(float64(4.5 * currentStyle().em))
}

// snapStep is a round part of the grid's step: a half of 2, a fifth of 1 or 5.
func (m *Map) snapStep() roundstep.Step {
	step := m.gridStep()
	if step.Digit == 1 {
		return roundstep.Step{Digit: 2, Exponent: step.Exponent - 1}
	}
	return roundstep.Step{Digit: 1, Exponent: step.Exponent}
}

func (m *Map) drawGrid(s *renderer) {
	if m.snap {
		m.drawLattice(s, m.snapStep(), faded(s.foreground, 0.05))
	}
	m.drawLattice(s, m.gridStep(), faded(s.foreground, 0.09))

	e, step, p := m.view.extent(), m.gridStep(), s.caption().colored(faded(s.foreground, 0.7))
	lowest := s.size.Height - p.height() - 1
	for _, x := range step.Within(e.Min.X, e.Max.X) {
		if at, text := m.screenX(x)+3, shortest(x); at+p.width(text) < s.size.Width {
			s.text(at, lowest, text, p)
		}
	}
	for _, y := range step.Within(e.Min.Y, e.Max.Y) {
		if at := m.screenY(y) - p.height(); at > 2*s.em && at < lowest-3.5*s.em {
			s.text(3, at, shortest(y), p)
		}
	}
}

func (m *Map) drawLattice(s *renderer, step roundstep.Step, foreground color.Color) {
	e := m.view.extent()
	for _, x := range step.Within(e.Min.X, e.Max.X) {
		s.box(rectAt(m.screenX(x), 0, 1, s.size.Height), paint{fill: foreground}, 0)
	}
	for _, y := range step.Within(e.Min.Y, e.Max.Y) {
		s.box(rectAt(0, m.screenY(y), s.size.Width, 1), paint{fill: foreground}, 0)
	}
}

func (m *Map) screenX(x float64) float32 {
	return whole(m.view.toScreen(engine.Point{X: x}).X)
}

func (m *Map) screenY(y float64) float32 {
	return whole(m.view.toScreen(engine.Point{Y: y}).Y)
}
