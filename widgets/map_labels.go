package widgets

import (
	"image"
	"slices"

	"fyne.io/fyne/v2"
)

// maxLabelled bounds the receivers for which a free place is sought.
const maxLabelled = 80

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

// pointLabel is a text that stands at least a gap from a point.
type pointLabel struct {
	at    fyne.Position
	text  string
	style textStyle
	gap   float32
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

// claim reserves an area if it is free.
func (l *labeller) claim(area rect) bool {
	free := l.bounds.encloses(area) && !slices.ContainsFunc(l.taken, area.overlaps)
	if free {
		l.reserve(area)
	}
	return free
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

// place finds a free place that cannot be taken for another node's. An
// essential label makes do with any free place, or else with the first.
func (l *labeller) place(size fyne.Size, at fyne.Position, essential bool, gaps ...float32) (area rect, found bool) {
	var room [24]rect
	places := placesAround(room[:0], at, size, gaps)
	for _, area := range places {
		if !l.misleads(area, at) && l.claim(area) {
			return area, true
		}
	}
	if !essential {
		return rect{}, false
	}
	for _, area := range places {
		if l.claim(area) {
			return area, true
		}
	}
	l.reserve(places[0])
	return places[0], true
}

// drawLabels names the nodes that have room. The others are named when pointed at.
func (m *Map) drawLabels(s *renderer, labels *labeller, markers []nodeMarker, measures []measure) {
	for _, d := range measures {
		p, text := s.caption().colored(s.foreground).strong().changing(), lengthText(d.metres)
		area, _ := labels.place(p.tagSize(text), d.middle, true, 2, s.em)
		s.tag(area, text, p)
	}
	for _, p := range markers[:min(len(markers), maxLabelled)] {
		style, gap := s.caption().colored(s.foreground), m.labelGap(p, s.em)
		gaps := []float32{gap}
		essential := m.importance(p.node) > 1
		if essential {
			style, gaps = style.strong(), []float32{gap, gap + s.em, gap + 2.5*s.em}
		}
		name := style.elide(m.scenario.NodeName(p.node), 11*s.em)
		switch {
		case m.isDisabled(p.node):
			name, style = name+" (off)", style.colored(s.muted)
		case m.drag.started && m.drag.kind == movingNodes && m.drag.grabbed == p.node && !m.canMove(p.node):
			name += " (fixed for now)"
		case m.worst != nil && m.worst.node == p.node && len(m.scenario.MoreAdversaries) > 0:
			name += " (" + m.worst.role() + ")"
		}
		if area, found := labels.place(style.tagSize(name), p.at, essential, gaps...); found {
			s.tag(area, name, style)
		}
	}
	for _, l := range labels.later {
		area, _ := labels.place(l.style.tagSize(l.text), l.at, true, l.gap, l.gap+s.em, l.gap+2.5*s.em)
		s.tag(area, l.text, l.style)
	}
}
