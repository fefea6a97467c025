package widgets

import (
	"math"

	"covertlab/engine"
	"covertlab/internal/numtext"
	"covertlab/plots"
)

// PinnedRate is the sum rate of a scenario to compare with, once it is known.
type PinnedRate struct {
	Name    string
	SumRate engine.Optional
	// Objective is the value of Goal. It is compared where the goals are the same.
	Goal      engine.Goal
	Objective engine.Optional
}

// mostPinLines leaves room for the table of receivers.
const mostPinLines = 4

func (r *Results) latestPins() []PinnedRate {
	return r.report.Pins[max(0, len(r.report.Pins)-mostPinLines):]
}

func (r *Results) drawPins(s *renderer) {
	small, value := s.caption(), r.valueStyle(s).strong()
	for i, pin := range r.latestPins() {
		result, against := &r.report.Result, "Against "
		y, change := lineEms*float32(i)*s.em, changeText(result.SumRate, pin.SumRate, r.report.Unit)
		if pin.Goal == result.Goal && pin.Objective.Set {
			change = changeText(result.ObjectiveValue(), pin.Objective, r.report.Unit)
		} else if !result.Goal.IsSumRate() {
			against = "Sum rate against "
		}
		s.textRight(s.size.Width, y, change, value)
		s.text(0, y, small.elide(against+pin.Name, s.size.Width-value.width(change)-s.em/2), small)
	}
}

// changeText states how far a rate lies from an earlier one.
func changeText(rate float64, earlier engine.Optional, unit plots.RateUnit) string {
	const negligible = 1e-9
	signed := func(v float64, digits int) string {
		if v > 0 {
			return "+" + numtext.Significant(v, digits)
		}
		return numtext.Significant(v, digits)
	}
	change := rate - earlier.Value
	difference := signed(unit.FromNats(change), 3)
	switch ratio := rate / earlier.Value; {
	case !earlier.Set:
		return "…"
	case math.Abs(change) <= negligible*rate:
		return "no change"
	case earlier.Value == 0:
		return difference
	case ratio >= 2 || ratio > 0 && ratio < 0.1: // Otherwise a small rate would read −100%.
		return difference + " (×" + numtext.Significant(ratio, 3) + ")"
	default:
		return difference + " (" + signed(100*(ratio-1), 2) + "%)"
	}
}
