package widgets

import (
	"fyne.io/fyne/v2"

	"covertlab/internal/numtext"
)

// newRegionLines tells which adversary is the worst, and what it costs not to know
// where they stand. It is not there for one adversary at a point.
func (r *Results) newRegionLines() fyne.CanvasObject {
	report := &r.report
	line := func(l style) fyne.Size { return fyne.NewSize(0, 1.15*l.caption().height()) }
	several := func() bool {
		return len(report.Scenario.MoreAdversaries) > 0 && worstPlaceOf(report.Scenario, report.Result) != nil
	}
	return r.group(r.when(several, r.part(r.drawWorst, line)),
		r.when(func() bool { return report.UncertaintyCost.Set }, r.part(r.drawUncertainty, line)))
}

func (r *Results) drawWorst(s *renderer) {
	if worst := worstPlaceOf(r.report.Scenario, r.report.Result); worst != nil {
		role, p := " "+worst.role()+".", r.valueStyle(s)
		s.text(0, 0, p.elide(r.report.Scenario.NodeName(worst.node), s.size.Width-p.width(role))+role, p)
	}
}

func (r *Results) drawUncertainty(s *renderer) {
	percent := numtext.Fixed(100*r.report.UncertaintyCost.Value, 0)
	if r.report.UncertaintyCost.Value > 0.99 {
		percent = "over 99"
	}
	p := s.caption().colored(s.mutedIf(r.report.Stale || r.report.UncertaintyStale, s.foreground)).changing()
	s.text(0, 0, p.elide("Uncertainty costs "+percent+"% of the best rate.", s.size.Width), p)
}
