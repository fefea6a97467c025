package widgets

import (
	"image/color"
	"math"
	"strings"

	"fyne.io/fyne/v2"

	"covertlab/internal/numtext"
	"covertlab/internal/prose"
)

// epsilonPlace is how far along the gauge ε stands, unless a value needs the room.
const epsilonPlace = 0.75

// drawCovertness gives the verdict in words, over a gauge of ε, the regime's
// bound and the true total variation.
func (r *Results) drawCovertness(s *renderer) {
	now, truth := r.report.Result.Covertness, r.report.Truth
	verdict, foreground, variation := r.verdict(s.style)
	s.circle(fyne.NewPos(s.em/2, s.em*0.95), s.em*0.42, paint{fill: foreground})
	s.text(1.4*s.em, s.em*0.2, verdict, s.body().sized(1.25*s.em).strong().colored(foreground))
	plain := s.caption().colored(s.mutedIf(r.report.TruthStale && truth.TotalVariation.Set, s.foreground)).changing()
	s.paragraph(0, 1.95*s.em, s.size.Width, plainWords(variation, truth.TotalVariation.Set), plain, 2)

	boundLabel := prose.Capitalised(strings.TrimPrefix(now.BoundName, "the "))
	labelWidth := max(s.caption().width(boundLabel), s.caption().width("True value")) + s.em/2
	track := rectAt(labelWidth, 6.1*s.em, s.size.Width-labelWidth-4.6*s.em, whole(0.75*s.em))
	full := max(now.Epsilon/epsilonPlace, min(now.Bound, 1), truth.TotalVariation.Value)
	lower := track
	lower.Y += whole(1.5 * s.em)
	trueText, trueStyle := "…", s.caption()
	if truth.TotalVariation.Set {
		trueText, trueStyle = numtext.Significant(variation, 3), plain
	}
	drawBar(s, track, boundLabel, now.Bound/full, faded(s.foreground, 0.45), numtext.Significant(now.Bound, 3), r.valueStyle(s))
	drawBar(s, lower, "True value", truth.TotalVariation.Value/full, foreground, trueText, trueStyle)

	both := spanning(track.Position, fyne.NewPos(lower.right(), lower.bottom()))
	x, p := drawLimit(s, both, now.Epsilon/full), s.caption().colored(s.foreground).changing()
	limit := "ε = " + numtext.Short(now.Epsilon, 4)
	s.text(x-p.width(limit)/2, lower.bottom()+s.em/4, limit, p)
	s.text(0, track.Y-0.4*s.em-p.height(), "Total variation V", s.caption().strong())
}

// verdict judges by the true value, and by the bound until there is one. The
// bound alone can show that a link is covert, never that it is not.
func (r *Results) verdict(l style) (words string, foreground color.Color, variation float64) {
	now, truth := r.report.Result.Covertness, r.report.Truth
	variation = truth.TotalVariation.Or(min(now.Bound, 1))
	unsure := r.report.TruthStale || !truth.TotalVariation.Set
	switch {
	case unsure && now.Covert, !unsure && truth.Covert:
		return "Covert", l.good, variation
	case !truth.TotalVariation.Set || truth.Covert:
		return "Checking…", l.muted, variation
	default:
		return "Not covert", l.bad, variation
	}
}

// plainWords states a total variation V as the best detector's chance of
// guessing right, (1 + V)/2, with enough digits to tell it from a coin's.
func plainWords(variation float64, exact bool) string {
	if variation == 0 {
		return "Nothing is sent, so the adversary can only toss a coin."
	}
	const mostDecimals = 6
	decimals := min(max(int(math.Ceil(-math.Log10(50*variation)))+1, 1), mostDecimals)
	chance := numtext.Fixed(50+50*variation, decimals) + "%"
	if !exact {
		chance = "at most " + chance
	}
	return "The best adversary is right " + chance + " of the time. Tossing a coin gives 50%."
}

// drawBar fills a fraction of a track, between its label and its value.
func drawBar(s *renderer, track rect, label string, fraction float64, fill color.Color, value string, p textStyle) {
	y := track.Y + (track.Height-p.height())/2
	s.text(0, y, label, s.caption().changing())
	s.box(track, paint{fill: faded(s.foreground, 0.1)}, 0)
	track.Width *= float32(min(fraction, 1))
	s.box(track, paint{fill: fill}, 0)
	s.textRight(s.size.Width, y, value, p)
}

// drawLimit marks a fraction of a track, and returns its x.
func drawLimit(s *renderer, track rect, fraction float64) float32 {
	x := whole(track.X + track.Width*float32(fraction))
	s.box(rectAt(x-1, track.Y-s.em/4, 2, track.Height+s.em/2), paint{fill: s.foreground}, 0)
	return x
}
