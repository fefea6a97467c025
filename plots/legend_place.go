package plots

import (
	"slices"
	"sort"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	// A legend may stand at the side if the sheet's width is this many times
	// its height, and more for each further column of panels.
	wideSheet, widerPerColumn = 1.7, 0.6
	// On a sheet this flat, panels of a fixed shape lack height and have width to spare.
	flatSheet = 3
	// The most that a legend may take of a sheet's width or height.
	legendShare = 0.34
)

// LegendPlace is where a legend stands.
type LegendPlace string

// The places. A legend in a corner stays there even if it covers data. One that
// is too large for its place goes below.
const (
	// LegendAuto is where it covers no data, and otherwise outside the panel.
	LegendAuto        LegendPlace = ""
	LegendTopLeft     LegendPlace = "top-left"
	LegendTopRight    LegendPlace = "top-right"
	LegendBottomLeft  LegendPlace = "bottom-left"
	LegendBottomRight LegendPlace = "bottom-right"
	LegendBelow       LegendPlace = "below"
	LegendRight       LegendPlace = "right"
	LegendNone        LegendPlace = "none"
)

// LegendPlaces lists the places, LegendAuto first.
func LegendPlaces() []LegendPlace {
	return []LegendPlace{LegendAuto, LegendTopLeft, LegendTopRight, LegendBottomLeft, LegendBottomRight, LegendBelow, LegendRight, LegendNone}
}

var legendCorners = map[LegendPlace][]vg.Point{
	LegendTopLeft: {{Y: 1}}, LegendTopRight: {{X: 1, Y: 1}}, LegendBottomLeft: {{}}, LegendBottomRight: {{X: 1}},
}

// legendShares are shares of the free width and height of a panel, in order of
// preference: corners, the middles of the sides, then along the sides, then within.
var legendShares = func() []vg.Point {
	places := []vg.Point{{X: 1, Y: 1}, {Y: 1}, {X: 1}, {}, {X: 0.5, Y: 1}, {X: 0.5}, {X: 1, Y: 0.5}, {Y: 0.5}}
	const steps = 12
	for _, x := range []vg.Length{1, 0, 0.5, 0.75, 0.25} {
		for y := range steps + 1 {
			places = append(places, vg.Point{X: x, Y: 1 - vg.Length(y)/steps})
		}
	}
	return places
}()

// placeLegend draws the legend in the corner asked for, or where it covers
// nothing, and reports whether there was such a place.
func (p *painter) placeLegend(c draw.Canvas, keys []key, asked LegendPlace) bool {
	if p.legend = (legend{}); len(keys) == 0 {
		return true
	}
	places, fixed := legendCorners[asked]
	if !fixed {
		places = legendShares
	}
	room := grown(p.area, -(legendInset+legendPadding)*p.em)
	for columns := 1; columns <= min(len(keys), 4); columns++ {
		if vg.Length(ceilDivide(len(keys), columns))*p.small().lineHeight() > room.Size().Y {
			continue
		}
		l := p.tableLegend(keys, columns, p.width)
		slack := room.Size().Sub(l.size)
		if slack.X < 0 {
			continue
		}
		for _, place := range places {
			l.centre = room.Min.Add(l.size.Scale(0.5)).Add(vg.Point{X: place.X * slack.X, Y: place.Y * slack.Y})
			box := grown(around(l.centre, l.size), legendPadding*p.em)
			if fixed || p.taken.free(grown(box, curveWidth*p.em), byAnything) {
				c.SetColor(p.background)
				c.Fill(box.Path())
				c.SetLineStyle(p.hairline(Ink{}.Faded(0.72), gridWidth))
				c.Stroke(box.Path())
				l.draw(c)
				p.taken.within(box).add(byLabel)
				p.legend = l
				return true
			}
		}
	}
	return false
}

// outerLegend lays out the keys that are not in a panel: beside the panels on
// a wide sheet, and otherwise below. Keys beyond all room are counted instead.
func (g panelGrid) outerLegend(keys []key, room vg.Point, asked LegendPlace) (l legend, beside bool) {
	if len(keys) == 0 {
		return legend{}, false
	}
	s, wide := g.sheet, wideSheet+widerPerColumn*vg.Length(g.columns-1)
	flowing, pitch := s.flowingLegend(keys, room.X), s.small().lineHeight()
	oneLine, widthToSpare := flowing.size.Y <= pitch, g.views[0].EqualScales && s.width > flatSheet*s.height
	side := s.tableLegend(keys, 1, room.X)
	suitsSide := asked == LegendAuto && !s.flexible && s.width > wide*s.height && (!oneLine || widthToSpare) && side.size.X <= legendShare*room.X
	if (suitsSide || asked == LegendRight && side.size.X <= room.X/2) && side.size.Y <= room.Y {
		return side, true
	}
	if oneLine {
		return flowing, false
	}
	tallest := max(legendShare*room.Y, 2.01*pitch)
	if s.flexible {
		tallest = room.Y
	}
	// A table is easier to read, and is worth one more line where height allows.
	for columns := min(len(keys), 8); columns > 0 && flowing.size.Y <= tallest; columns-- {
		table := s.tableLegend(keys, columns, room.X)
		if allowed := flowing.size.Y + pitch/2; table.size.X <= room.X && table.size.Y <= tallest &&
			(table.size.Y <= allowed || !s.compact() && table.size.Y <= allowed+pitch) {
			return table, false
		}
	}
	if flowing.size.Y <= tallest {
		return flowing, false
	}
	first := func(shown int) legend {
		more := key{name: Textf("and %d more", len(keys)-shown), style: Style{Dash: NoLine}}
		return s.flowingLegend(append(slices.Clone(keys[:shown]), more), room.X)
	}
	return first(sort.Search(len(keys)-1, func(shown int) bool { return first(shown+1).size.Y > tallest })), false
}
