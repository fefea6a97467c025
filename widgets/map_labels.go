package widgets

import (
	"fmt"
	"image"
	"slices"

	"fyne.io/fyne/v2"
)

// maxLabelled bounds the receivers for which a free place is sought.
const maxLabelled = 80

// maxLed bounds the nodes of a scene in which every name may have a leader.
const maxLed = 12

// labeller puts labels where they cover neither nodes nor each other.
type labeller struct {
	bounds  rect
	taken   []rect
	markers []nodeMarker
	// later get their places after the nodes' names.
	later []pointLabel
	// covered lists the areas of the legend and the hint.
	covered []image.Rectangle
}

// pointLabel is a text that stands at the first of some gaps from a point where there is room.
type pointLabel struct {
	at    fyne.Position
	text  string
	style textStyle
	gaps  []float32
}

// widening returns the gaps for a label that must find a place.
func widening(gap, em float32) []float32 {
	return []float32{gap, gap + em, gap + 2.5*em}
}

func newLabeller(s *renderer, markers []nodeMarker) *labeller {
	l := &labeller{bounds: rect{Size: s.size}, markers: markers}
	for _, p := range markers {
		l.reserve(around(p.at, p.radius))
	}
	return l
}

func (l *labeller) reserve(area rect) {
	l.taken = append(l.taken, area)
}

// cover reserves an area that hides the layer.
func (l *labeller) cover(area rect) {
	l.reserve(area)
	l.covered = append(l.covered, image.Rect(int(area.X), int(area.Y), int(area.right()), int(area.bottom())))
}

func (l *labeller) isFree(area rect) bool {
	return l.bounds.encloses(area) && !slices.ContainsFunc(l.taken, area.overlaps)
}

// misleads reports whether a label would stand as near to another node as to
// its own. Nodes on the same spot do not count.
func (l *labeller) misleads(area rect, own fyne.Position) bool {
	const clearlyNearer = 1.25
	reach := clearlyNearer * area.distanceTo(own)
	return slices.ContainsFunc(l.markers, func(p nodeMarker) bool { return distance(p.at, own) > p.radius && area.distanceTo(p.at) < reach })
}

// placesAround appends the places on the eight sides of a point, at each gap in turn.
func placesAround(places []rect, at fyne.Position, size fyne.Size, gaps []float32) []rect {
	for _, gap := range gaps {
		for _, side := range [][2]float32{{0, -1}, {1, 0}, {0, 1}, {-1, 0}, {1, -1}, {1, 1}, {-1, -1}, {-1, 1}} {
			reach := gap
			if side[0] != 0 && side[1] != 0 {
				reach *= 0.8
			}
			centre := at.AddXY(side[0]*(reach+size.Width/2), side[1]*(reach+size.Height/2))
			places = append(places, rect{centre.SubtractXY(size.Width/2, size.Height/2), size})
		}
	}
	return places
}

// inPlainSight reports whether a line from a point to a label crosses only what lies on the point.
func (l *labeller) inPlainSight(area rect, own fyne.Position) bool {
	return !slices.ContainsFunc(l.taken, func(other rect) bool {
		_, _, crossed := other.clip(own, area.nearestTo(own))
		return crossed && !other.contains(own)
	})
}

// put draws a label in a free place next to its point, where it cannot be taken
// for another node's. One that has more gaps to try may stand further off, with
// a leader. An essential label makes do with any free place, or else with the first.
func (l *labeller) put(s *renderer, label pointLabel, essential bool) {
	const sides = 8
	var room [3 * sides]rect
	places := placesAround(room[:0], label.at, label.style.tagSize(label.text), label.gaps)
	chosen := slices.IndexFunc(places[:sides], func(area rect) bool { return !l.misleads(area, label.at) && l.isFree(area) })
	if chosen >= 0 {
		l.reserve(places[chosen])
		s.tag(places[chosen], label.text, label.style)
		return
	}
	further := places[sides:]
	chosen = slices.IndexFunc(further, func(area rect) bool { return l.isFree(area) && l.inPlainSight(area, label.at) })
	if chosen < 0 && essential {
		further = slices.Concat(further, places[:sides])
		if chosen = slices.IndexFunc(further, l.isFree); chosen < 0 {
			further, chosen = places, 0
		}
	}
	if chosen >= 0 {
		area := further[chosen]
		end := area.nearestTo(label.at)
		s.line(between(label.at, end, 0.5*label.gaps[0]/distance(label.at, end)), end, label.style.foreground, max(1, s.em/13))
		l.reserve(area)
		s.tag(area, label.text, label.style)
	}
}

// drawLabels names the nodes that have room. The others are named when pointed at.
func (m *Map) drawLabels(s *renderer, labels *labeller, measures []pointLabel) {
	for _, label := range measures {
		labels.put(s, label, true)
	}
	for i, p := range labels.markers[:min(len(labels.markers), maxLabelled)] {
		// Receivers on one spot share a label.
		isTwin := func(o nodeMarker) bool { return p.node.IsReceiver() && o.node.IsReceiver() && o.at == p.at }
		if slices.ContainsFunc(labels.markers[:i], isTwin) {
			continue
		}
		twins := 0
		for _, o := range labels.markers[i+1:] {
			if isTwin(o) {
				twins++
			}
		}
		style, gap := s.caption().colored(s.foreground), m.labelGap(p, s.em)
		gaps := []float32{gap}
		essential := m.importance(p.node) > 1
		if essential {
			style = style.strong()
		}
		if essential || len(labels.markers) <= maxLed {
			gaps = widening(gap, s.em)
		}
		name := style.elide(m.scenario.NodeName(p.node), 11*s.em)
		switch {
		case twins > 0:
			name += fmt.Sprintf(" and %d more", twins)
		case m.isDisabled(p.node):
			name, style = name+" (off)", style.colored(s.muted)
		case m.drag.started && m.drag.kind == movingNodes && m.drag.grabbed == p.node && !m.canMove(p.node):
			name += " (fixed for now)"
		case m.worst != nil && m.worst.node == p.node && len(m.scenario.MoreAdversaries) > 0:
			name += " (" + m.worst.role() + ")"
		}
		labels.put(s, pointLabel{p.at, name, style, gaps}, essential)
	}
	for _, label := range labels.later {
		labels.put(s, label, true)
	}
}
