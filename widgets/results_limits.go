package widgets

import (
	"fmt"
	"image/color"
	"slices"

	"fyne.io/fyne/v2"

	"covertlab/engine"
	"covertlab/internal/controls"
	"covertlab/internal/numtext"
)

// capEvents may be implemented by the receiver of the results pane's events,
// which then offers a cap where a result asks for more than 1 W.
type capEvents interface {
	CapPower()
}

// newLimits returns the part of the results that a scenario without limits does not have.
func (r *Results) newLimits(events ResultsEvents) fyne.CanvasObject {
	result := &r.report.Result
	capper, canCap := events.(capEvents)
	offer := withButton(r.part(r.drawCapOffer, ems(10, 2.7)), controls.NewButton("Cap at 1 W", nil, func() { capper.CapPower() }))
	return r.group(
		r.when(func() bool { return result.NeedsCap() && canCap && !r.report.Fixed && result.Method != engine.Manual }, offer),
		r.when(func() bool { return result.MaxPowerMW.Set }, r.part(r.drawCap, ems(18, 3))),
		r.when(func() bool { return result.Goal.Objective == engine.MaxMin && len(result.Receivers) > 1 }, r.part(r.drawFairness, ems(18, 2.7))))
}

// headlineLabel names the objective. A method that optimises it gives all the same.
func headlineLabel(result engine.Result) string {
	switch {
	case result.Goal.Objective != engine.MaxMin || result.Status == engine.Evaluated:
		return result.Goal.Label()
	case result.Goal.Weighted:
		return "Everyone gets, per weight"
	}
	return "Everyone gets"
}

// drawSoleLimit says, beside the headline's label, what limits a rate without a cap.
func (r *Results) drawSoleLimit(s *renderer, left float32) {
	const words = "limited by covertness"
	result, p := r.report.Result, s.caption()
	if !result.MaxPowerMW.Set && result.Method != engine.Manual && result.TotalPowerMW > 0 && left+s.em/2+p.width(words) <= s.size.Width {
		s.textRight(s.size.Width, 0, words, p)
	}
}

func limitInWords(result engine.Result) string {
	switch binding := result.LimitedBy(); {
	case result.ExceedsCap():
		return "These powers exceed the cap."
	case result.Method == engine.Manual || len(binding) == 0:
		return "These powers are within the cap."
	case len(binding) > 1:
		return "Limited by both covertness and power."
	case binding[0] == engine.PowerConstraint:
		return "Limited by power, not by covertness."
	}
	return "Limited by covertness, not by power."
}

// drawCap shows the part of the cap that is used, on a linear scale.
func (r *Results) drawCap(s *renderer) {
	result := r.report.Result
	if !result.MaxPowerMW.Set {
		return
	}
	words, fill := s.foreground, color.Color(faded(s.foreground, 0.45))
	if result.ExceedsCap() {
		words, fill = s.bad, s.bad
	}
	p := s.caption().colored(s.mutedIf(r.report.Stale, words)).changing()
	s.text(0, 0, p.elide(limitInWords(result), s.size.Width), p)

	used, label := result.TotalPowerMW/result.MaxPowerMW.Value, "Cap "+powerText(result.MaxPowerMW.Value)
	full, left := max(1/epsilonPlace, used), max(s.caption().width(label), s.caption().width("Paper's bound"))+s.em/2
	track := rectAt(left, 1.65*s.em, s.size.Width-left-4.6*s.em, whole(0.75*s.em))
	drawBar(s, track, label, used/full, fill, shareText(used), p)
	drawLimit(s, track, 1/full)
}

// shareText is short enough for the end of a gauge.
func shareText(share float64) string {
	switch {
	case share >= 10:
		return numtext.Significant(share, 2) + "×"
	case share >= 0.1:
		return numtext.Fixed(100*share, 0) + "%"
	case share >= 1e-4 || share == 0:
		return numtext.Significant(100*share, 2) + "%"
	}
	return "< 0.01%"
}

func (r *Results) drawFairness(s *renderer) {
	result := r.report.Result
	n, share, of := result.Costliest()
	if share == 0 {
		return
	}
	p := r.valueStyle(s)
	what := fmt.Sprintf(" costs most: %s of the %s.", shareText(share),
		map[engine.Constraint]string{engine.CovertnessConstraint: "budget", engine.PowerConstraint: "power"}[of])
	s.text(0, 0, p.elide(result.Receivers[n].Name, s.size.Width-p.width(what))+what, p)
	r.drawValue(s, lineEms*s.em, "Sum rate", numtext.Significant(r.report.Unit.FromNats(result.SumRate), 4)+" "+r.report.Unit.Short())
}

func (r *Results) drawCapOffer(s *renderer) {
	text := numtext.Significant(r.report.Result.TotalPowerMW/1000, 3) + " W is more than most radios can send."
	s.paragraph(0, 0, s.size.Width, text, s.caption().colored(s.caution).changing(), 2)
}

// leavesCovertnessUnspent reports whether the cap is all that binds.
func leavesCovertnessUnspent(result engine.Result) bool {
	return slices.Equal(result.LimitedBy(), []engine.Constraint{engine.PowerConstraint})
}
