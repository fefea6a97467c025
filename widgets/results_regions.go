package widgets

import (
	"fyne.io/fyne/v2"

	"covertlab/internal/numtext"
)

// regionLines tells which adversary is the worst, and what it costs not to know
// where they stand. It is empty for one adversary at a point.
func (r *Report) regionLines(p textStyle, width float32) (lines []string) {
	if worst := worstPlaceOf(r.Scenario, r.Result); worst != nil && len(r.Scenario.MoreAdversaries) > 0 {
		role := " " + worst.role() + "."
		lines = append(lines, p.elide(r.Scenario.NodeName(worst.node), width-p.width(role))+role)
	}
	if cost := r.UncertaintyCost; cost.Set {
		percent := numtext.Fixed(100*cost.Value, 0)
		if cost.Value > 0.99 {
			percent = "over 99"
		}
		lines = append(lines, "Uncertainty costs "+percent+"% of the best rate.")
	}
	return lines
}

func (r *Results) newRegionLines() fyne.CanvasObject {
	lines := r.part(r.drawRegions, func(l style) fyne.Size {
		return fyne.NewSize(0, float32(len(r.report.regionLines(l.caption(), 0)))*l.caption().height()*1.15)
	})
	return r.when(func() bool { return lines.MinSize().Height > 0 }, lines)
}

func (r *Results) drawRegions(s *renderer) {
	lines := r.report.regionLines(s.caption().changing(), s.size.Width)
	for i, line := range lines {
		isCost := r.report.UncertaintyCost.Set && i == len(lines)-1
		p := s.caption().colored(s.mutedIf(r.report.Stale || isCost && r.report.UncertaintyStale, s.foreground)).changing()
		s.text(0, float32(i)*p.height(), p.elide(line, s.size.Width), p)
	}
}
