package plots

import (
	"math"

	"gonum.org/v1/plot/vg"

	"covertlab/engine"
)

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
