package plots

import (
	"cmp"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"covertlab/plots/internal/isoline"
)

const (
	bandTint = 0.16
	// fineness, in ems, is how far a simplified line may stray.
	fineness = 0.008
	// Every point gets a marker while they stand this many ems apart on
	// average. Otherwise markers are spaced along the curve.
	crowdedMarkers, markerSpacing = 1.1, 4.5
)

// locateOrFloor is locate for outlines that stand on zero, which a logarithmic
// axis puts on its lower end.
func (v *view) locateOrFloor(x, y float64) (vg.Point, bool) {
	if v.Y.Log && y <= 0 {
		y = v.y.low / cmp.Or(v.Y.Factor, 1)
	}
	return v.locate(x, y)
}

// stretches returns the unbroken parts of a curve, on the sheet.
func stretches(xs, ys []float64, locate func(x, y float64) (vg.Point, bool)) [][]vg.Point {
	var all [][]vg.Point
	broken := true
	for i := range min(len(xs), len(ys)) {
		at, ok := locate(xs[i], ys[i])
		if ok && broken {
			all = append(all, nil)
		}
		if ok {
			all[len(all)-1] = append(all[len(all)-1], at)
		}
		broken = !ok
	}
	return all
}

// stroke draws the parts of lines that lie in the area.
func (p *plotter) stroke(c draw.Canvas, style draw.LineStyle, lines ...[]vg.Point) {
	if style.Width <= 0 {
		return
	}
	for _, line := range c.ClipLinesXY(lines...) {
		line = isoline.Simplify(line, fineness*p.em)
		c.StrokeLines(style, line)
		p.taken.addLine(line, byLine)
	}
}

// fill colours the part of a polygon that lies in the area.
func (p *plotter) fill(c draw.Canvas, ink Ink, corners []vg.Point) {
	corners = isoline.Simplify(c.ClipPolygonXY(corners), fineness*p.em)
	c.FillPolygon(p.color(ink), corners)
	p.taken.addPolygon(corners)
}

func (p *plotter) fillBands(c draw.Canvas) {
	for _, s := range p.Series {
		for _, outline := range p.bandOutlines(s) {
			p.fill(c, s.Style.Ink.Faded(1-bandTint), outline)
		}
	}
}

func (v *view) bandOutlines(s Series) [][]vg.Point {
	if !s.banded() {
		return nil
	}
	var outlines [][]vg.Point
	var upper, lower []vg.Point
	finish := func() {
		if slices.Reverse(lower); len(upper) > 1 {
			outlines = append(outlines, append(upper, lower...))
		}
		upper, lower = nil, nil
	}
	for i, x := range s.X {
		high, highOK := v.locate(x, s.High[i])
		low, lowOK := v.locateOrFloor(x, s.Low[i])
		if !highOK || !lowOK {
			finish()
			continue
		}
		upper, lower = append(upper, high), append(lower, low)
	}
	finish()
	return outlines
}

func (p *plotter) drawSeries(c draw.Canvas) {
	// Bands are opaque, so their edges show where one hides another.
	for _, s := range p.Series {
		if s.banded() {
			edge := p.hairline(s.Style.Ink.Faded(0.6), gridWidth)
			p.stroke(c, edge, append(stretches(s.X, s.Low, p.locate), stretches(s.X, s.High, p.locate)...)...)
		}
	}
	for _, s := range p.Series {
		locate := p.locate
		if s.Stairs {
			locate = p.locateOrFloor
		}
		xs, ys := s.outline()
		p.stroke(c, p.line(s.Style), stretches(xs, ys, locate)...)
	}
	for i, s := range p.Series {
		// Staggered markers keep curves apart that lie on top of each other.
		for _, at := range p.markerPlaces(s, (vg.Length(i)+0.5)/vg.Length(len(p.Series))) {
			p.symbol(c, s.Style.Marker, at, markerRadius*p.em, s.Style.Ink, true)
		}
	}
}

// markerPlaces picks the points of a series that get a marker. A point that
// has no neighbour always does, since no line would show it.
func (v *view) markerPlaces(s Series, stagger vg.Length) []vg.Point {
	var places []vg.Point
	for _, points := range stretches(s.X, s.Y, v.locate) {
		if s.Style.Marker == NoMarker && (len(points) > 1 || s.Stairs) {
			continue
		}
		var length vg.Length
		for i := 1; i < len(points); i++ {
			length += distance(points[i-1], points[i])
		}
		if s.Style.Dash == NoLine || length >= crowdedMarkers*v.em*vg.Length(len(points)-1) {
			places = append(places, points...)
			continue
		}
		untilNext := stagger * min(markerSpacing*v.em, length)
		for i := 1; i < len(points); i++ {
			if untilNext -= distance(points[i-1], points[i]); untilNext <= 0 {
				places, untilNext = append(places, points[i]), markerSpacing*v.em
			}
		}
	}
	return places
}

// symbol draws a marker whose centre lies in the area.
func (p *plotter) symbol(c draw.Canvas, shape Marker, at vg.Point, radius vg.Length, ink Ink, hollow bool) {
	if contains(p.area, at) {
		p.marker(c, shape, at, radius, ink, hollow)
		p.taken.addBox(grown(vg.Rectangle{Min: at, Max: at}, radius), byMarker)
	}
}
