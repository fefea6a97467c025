package plots

import (
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	// Limits of a label inside a panel, in ems.
	widestLabel, haloMargin = 11, 0.11
	// leaderLabels is how many of the first marks may have their label at a
	// distance, joined by a thin line, when there is no room beside them.
	leaderLabels = 12
)

// directions are tried in this order, in eighths of a turn: above first.
var directions = []float64{2, 6, 0, 4, 1, 3, 7, 5}

// spot is a place for a label: next to a point, in a direction.
type spot struct {
	anchor vg.Point
	angle  float64
	reach  vg.Length
	leader bool
}

// box returns the rectangle of a size whose nearest part lies at the spot.
func (s spot) box(size vg.Point) vg.Rectangle {
	towards := heading(s.angle)
	longer := max(towards.X, -towards.X, towards.Y, -towards.Y)
	offset := vg.Point{X: towards.X * size.X, Y: towards.Y * size.Y}.Scale(0.5 / longer)
	return around(s.anchor.Add(towards.Scale(s.reach)).Add(offset), size)
}

func (p *plotter) drawLabels(c draw.Canvas) {
	for i, m := range p.Marks {
		if at, ok := p.locate(m.At.X, m.At.Y); ok && m.Label != "" && contains(p.area, at) {
			near := p.radiusOf(m) + (textGap+0.05)*p.em
			if !p.label(c, m.Label, Ink{}, spotsAround(at, near, false)) && i < leaderLabels {
				_ = p.label(c, m.Label, Ink{}, spotsAround(at, near+p.em, true)) ||
					p.label(c, m.Label, Ink{}, spotsAround(at, near+2.2*p.em, true)) ||
					p.label(c, m.Label, Ink{}, spotsAround(at, near+4*p.em, true))
			}
		}
	}
	for _, r := range p.Rules {
		if line := p.ruleLine(r); r.Label != "" && line != nil {
			p.label(c, r.Label, r.Style.Ink, p.spotsAlong(line, 0.94, 0.88, 0.8, 0.06, 0.12, 0.2, 0.7, 0.3, 0.6, 0.4, 0.5))
		}
	}
	for _, a := range p.Arrows {
		if line := p.course(a); a.Label != "" && line != nil {
			p.label(c, a.Label, a.Style.Ink, p.spotsAlong(line, 0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8))
		}
	}
}

func spotsAround(at vg.Point, reach vg.Length, leader bool) []spot {
	spots := make([]spot, len(directions))
	for i, eighths := range directions {
		spots[i] = spot{at, eighths * math.Pi / 4, reach, leader}
	}
	return spots
}

// spotsAlong returns places on both sides of a line of evenly spaced points,
// at shares of its length.
func (p *plotter) spotsAlong(line []vg.Point, shares ...float64) []spot {
	var spots []spot
	for _, share := range shares {
		whole, part := math.Modf(share * float64(len(line)-1))
		from, to := line[int(whole)], line[int(whole)+1]
		at, along := between(from, to, vg.Length(part)), math.Atan2(float64(to.Y-from.Y), float64(to.X-from.X))
		for _, side := range []float64{math.Pi / 2, -math.Pi / 2} {
			spots = append(spots, spot{anchor: at, angle: along + side, reach: (textGap + 0.05) * p.em})
		}
	}
	return spots
}

// label writes words at the first spot that is clear of lines, or failing that
// at the first that covers no symbol. It reports whether there was one.
func (p *plotter) label(c draw.Canvas, words Text, ink Ink, spots []spot) bool {
	style := p.small().colored(p.color(ink))
	text := style.fit(words, min(widestLabel*p.em, p.area.Size().X/2), 1)
	size := vg.Point{X: text.size.X, Y: 0.9 * style.Font.Size}
	for _, avoid := range []use{bySymbol | byLine, bySymbol} {
		for _, s := range spots {
			box := s.box(size)
			if !p.taken.free(box, avoid) || !p.taken.free(grown(box, 0.08*p.em), 0) {
				continue
			}
			if s.leader {
				towards := heading(s.angle)
				from, to := s.anchor.Add(towards.Scale(1.3*markRadius*p.em)), s.anchor.Add(towards.Scale(s.reach-0.1*p.em))
				p.stroke(c, p.hairline(Grey, frameWidth), []vg.Point{from, to})
			}
			c.Push()
			p.page.SetHalo(p.colorUnder(centreOf(box)), haloMargin*p.em)
			text.draw(c, centreOf(box))
			c.Pop()
			p.taken.addBox(rectangle(box.Min.X-textGap*p.em, box.Min.Y, box.Max.X+textGap*p.em, box.Max.Y), bySymbol)
			return true
		}
	}
	return false
}
