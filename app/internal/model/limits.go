package model

import (
	"slices"

	"covertlab/engine"
)

// CanCapPower reports whether the result on show asks for over 1 W, and a cap would stop that.
func (m *Model) CanCapPower() bool {
	return m.Solved().Result.NeedsCap() && !m.Frozen() && !m.InLesson()
}

// CapPower caps the transmitter at 1 W, and selects it so that the cap can be changed.
func (m *Model) CapPower() {
	const oneWattDBm = 30
	s := m.Scenario()
	s.Transmitter.MaxPowerDBm = engine.Some(oneWattDBm)
	m.Batch(func() {
		m.Edit(s)
		m.Select(engine.TransmitterNode)
	})
}

// change applies an edit. If that brings in a limit which the method does not
// take, it moves to the default method and says so.
func (m *Model) change(s engine.Scenario, apply func(engine.Scenario)) {
	var news string
	if asked, instead := s.Method(), s.Regime.DefaultMethod(); !slices.Contains(s.Methods(), asked) {
		s = s.WithMethod(instead)
		news = "“" + asked.Label() + "” solves only the paper's problem, so the method is now “" + instead.Label() + "”."
	} else if m.Dragging() {
		news = m.news.Message
	}
	m.Batch(func() {
		apply(s)
		m.edited()
		m.Say(news)
	})
}
