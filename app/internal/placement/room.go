package placement

import (
	"math"
	"slices"

	"covertlab/engine"
)

// room is where a node may go: within an extent, and on the right side of some circles.
type room struct {
	extent  engine.Extent
	circles []circle
}

// circle must be kept out of, or if it is a fence, within.
type circle struct {
	centre engine.Point
	radius float64
	fence  bool
}

// margin, in metres, keeps a point on an edge from rounding to its wrong side.
const margin = 1e-6

func newRoom(r Request) room {
	room := room{extent: engine.Extent{Min: r.Extent.Min.OnMap(), Max: r.Extent.Max.OnMap()}}
	adversaries := r.Scenario.Adversaries()
	for _, n := range r.Scenario.Nodes() {
		c := circle{centre: r.Scenario.Position(n), radius: r.KeepAway}
		if n.IsAdversary() {
			switch a := adversaries[n.Index()]; {
			case a.Disabled && !a.Known():
				continue // nobody stands at the centre of a region
			case a.Region == engine.Outside:
				c.radius, c.fence = a.Radius-r.KeepAway, true
			default:
				c.radius += a.Radius
			}
		}
		if n != r.Node {
			room.circles = append(room.circles, c)
		}
	}
	return room
}

func clamped(p engine.Point, e engine.Extent) engine.Point {
	return engine.Point{X: min(max(p.X, e.Min.X), e.Max.X), Y: min(max(p.Y, e.Min.Y), e.Max.Y)}
}

func (c circle) allows(p engine.Point) bool {
	if c.fence {
		return p.Distance(c.centre) <= c.radius
	}
	return p.Distance(c.centre) >= c.radius
}

// edge returns the allowed point of the circle's edge at an angle.
func (c circle) edge(angle float64) engine.Point {
	if c.fence {
		return along(c.centre, c.radius-margin, angle)
	}
	return along(c.centre, c.radius+margin, angle)
}

func (r room) holds(p engine.Point) bool {
	return clamped(p, r.extent) == p && !slices.ContainsFunc(r.circles, func(c circle) bool { return !c.allows(p) })
}

// nearest moves p to the edge of each circle that bars it. Among circles that
// overlap, the room may still not hold the result.
func (r room) nearest(p engine.Point) engine.Point {
	for _, c := range r.circles {
		if !c.allows(p) {
			p = c.edge(math.Atan2(p.Y-c.centre.Y, p.X-c.centre.X))
		}
	}
	return clamped(p, r.extent)
}

// edges returns points around every circle, fewer for each in a crowd.
func (r room) edges() []engine.Point {
	const most, inAll = 32, 2048
	count := min(most, max(1, inAll/len(r.circles)))
	var points []engine.Point
	for _, c := range r.circles {
		for i := range count {
			points = append(points, c.edge(2*math.Pi*float64(i)/float64(count)))
		}
	}
	return points
}
