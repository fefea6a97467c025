package plots

import (
	"math"

	"gonum.org/v1/plot/vg"

	"covertlab/engine"
)

// Ink is a colour that adapts to light and dark. The zero value is that of text.
type Ink struct {
	color themed
	fade  float64
}

// Inks for what is not a series or a node.
var (
	// Grey is for lines that only guide the eye.
	Grey = Ink{color: mutedColor}
	// Alert is for a limit, or for what breaks it.
	Alert = Ink{color: adversaryColor}
)

// NodeInk returns the ink of NodeColor.
func NodeInk(n engine.Node) Ink {
	return Ink{color: nodeColor(n)}
}

// Faded returns the ink moved a share of the way to the background.
func (i Ink) Faded(share float64) Ink {
	i.fade = 1 - (1-i.fade)*(1-share)
	return i
}

// Dash is the pattern of a line.
type Dash int

// The patterns. NoLine leaves only the markers, or the inside of an area.
const (
	Solid Dash = iota
	Dashed
	DashDot
	Dotted
	LongDash
	NoLine
)

// dashPatterns are in widths of the line.
var dashPatterns = map[Dash][]vg.Length{
	Dashed: {4, 2}, DashDot: {5, 1.6, 1.2, 1.6}, Dotted: {1.2, 1.6}, LongDash: {8, 2.4},
}

// Marker is the shape of a point.
type Marker int

// The shapes.
const (
	NoMarker Marker = iota
	Circle
	Square
	Triangle
	Diamond
	TriangleDown
	Star
	Cross
)

// NodeMarker returns the shape that n has in every view.
func NodeMarker(n engine.Node) Marker {
	switch n {
	case engine.TransmitterNode:
		return Triangle
	case engine.JammerNode:
		return Square
	case engine.AdversaryNode:
		return Diamond
	default:
		return Circle
	}
}

// Style is the look of a line. The zero value is solid, in the colour of text.
type Style struct {
	Ink    Ink
	Dash   Dash
	Marker Marker
	// Width is relative to the usual; zero stands for 1.
	Width float64
}

// Paired returns the style of series i, counted from 0. Each colour comes with
// a dash and a marker of its own, so that grey print works.
func Paired(i int) Style {
	return Crossed(i, i)
}

// Crossed returns a style for curves that differ in two ways: those of one
// group share a colour and a marker, and those of one variant share a dash.
func Crossed(group, variant int) Style {
	return Style{
		Ink:    Ink{color: seriesColors[group%len(seriesColors)]},
		Marker: Circle + Marker(group%int(Cross)),
		Dash:   Dash(variant % int(NoLine)),
	}
}

// Disc returns the outline of a disc, for an Area.
func Disc(centre engine.Point, radius float64) []engine.Point {
	points := make([]engine.Point, 120)
	for i := range points {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(points)))
		points[i] = engine.Point{X: centre.X + radius*cos, Y: centre.Y + radius*sin}
	}
	return points
}

// outline returns the marker's shape. Each is sized to look as heavy as a
// circle of that radius.
func (m Marker) outline(at vg.Point, radius vg.Length) vg.Path {
	switch m {
	case Square:
		return radial(at, 4, math.Pi/4, 1.25*radius)
	case Triangle:
		return radial(at, 3, math.Pi/2, 1.35*radius)
	case Diamond:
		return radial(at, 4, 0, 1.28*radius)
	case TriangleDown:
		return radial(at, 3, -math.Pi/2, 1.35*radius)
	case Star:
		return radial(at, 10, math.Pi/2, 1.5*radius, 0.65*radius)
	case Cross:
		return radial(at, 12, math.Pi/6, 1.3*radius, 1.3*radius, 0.45*radius)
	default:
		return vg.Path{{Type: vg.ArcComp, Pos: at, Radius: radius, Angle: 2 * math.Pi}, {Type: vg.CloseComp}}
	}
}

// radial returns a polygon whose corners lie at even angles, at radii taken in turn.
func radial(centre vg.Point, corners int, start float64, radii ...vg.Length) vg.Path {
	points := make([]vg.Point, corners)
	for i := range points {
		points[i] = centre.Add(heading(start + 2*math.Pi*float64(i)/float64(corners)).Scale(radii[i%len(radii)]))
	}
	return closedPath(points)
}
