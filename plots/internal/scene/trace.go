package scene

import (
	"math"

	"gonum.org/v1/plot/vg"
)

// transform maps (x, y) to (ax + cy + e, bx + dy + f).
type transform struct{ a, b, c, d, e, f float64 }

// placing scales, and then moves the origin to at.
func placing(at vg.Point, scale vg.Length) transform {
	return transform{a: float64(scale), d: float64(scale), e: float64(at.X), f: float64(at.Y)}
}

// after returns the transform that applies u, and then t.
func (t transform) after(u transform) transform {
	return transform{
		a: t.a*u.a + t.c*u.b, b: t.b*u.a + t.d*u.b,
		c: t.a*u.c + t.c*u.d, d: t.b*u.c + t.d*u.d,
		e: t.a*u.e + t.c*u.f + t.e, f: t.b*u.e + t.d*u.f + t.f,
	}
}

func (t transform) apply(p vg.Point) vg.Point {
	x, y := float64(p.X), float64(p.Y)
	return vg.Point{X: vg.Length(t.a*x + t.c*y + t.e), Y: vg.Length(t.b*x + t.d*y + t.f)}
}

// tracer receives a path in the four verbs that every format has.
type tracer interface {
	move(to vg.Point)
	line(to vg.Point)
	curve(first, second, to vg.Point)
	close()
}

// trace sends the whole shape to out, mapped from the page by toOutput.
func (s *shape) trace(toOutput transform, out tracer) {
	t := toOutput.after(s.toPage)
	tracePath(s.path, t, out)
	for _, glyph := range s.line.Glyphs {
		tracePath(glyph.Outline, t.after(placing(glyph.At, glyph.Scale)), out)
	}
}

func tracePath(path vg.Path, t transform, out tracer) {
	var at vg.Point
	for i, part := range path {
		to := t.apply(part.Pos)
		switch {
		case part.Type == vg.MoveComp:
			out.move(to)
		case part.Type == vg.LineComp:
			out.line(to)
		case part.Type == vg.CloseComp:
			out.close()
		case part.Type == vg.ArcComp:
			to = traceArc(part, i == 0, t, out)
		case len(part.Control) == 1:
			// The cubic that equals a quadratic has its controls ⅔ of the way to the quadratic's.
			control := t.apply(part.Control[0])
			out.curve(between(at, control, 2.0/3), between(to, control, 2.0/3), to)
		default:
			out.curve(t.apply(part.Control[0]), t.apply(part.Control[1]), to)
		}
		at = to
	}
}

// traceArc draws an arc as cubics of at most a quarter turn θ, whose controls
// lie 4/3·tan(θ/4) radii along the tangents. It returns where it ends.
func traceArc(arc vg.PathComp, first bool, t transform, out tracer) vg.Point {
	point := func(angle, along float64) vg.Point {
		sin, cos := math.Sincos(angle)
		return t.apply(arc.Pos.Add(vg.Point{X: vg.Length(cos - along*sin), Y: vg.Length(sin + along*cos)}.Scale(arc.Radius)))
	}
	if first {
		out.move(point(arc.Start, 0))
	} else {
		out.line(point(arc.Start, 0))
	}
	pieces := math.Ceil(math.Abs(arc.Angle) / (math.Pi / 2))
	turn := arc.Angle / pieces
	reach := 4.0 / 3 * math.Tan(turn/4)
	for i := range int(pieces) {
		from := arc.Start + float64(i)*turn
		out.curve(point(from, reach), point(from+turn, -reach), point(from+turn, 0))
	}
	return point(arc.Start+arc.Angle, 0)
}

func between(a, b vg.Point, share vg.Length) vg.Point {
	return a.Add(b.Sub(a).Scale(share))
}

func distance(a, b vg.Point) vg.Length {
	d := a.Sub(b)
	return vg.Length(math.Sqrt(float64(d.Dot(d))))
}
