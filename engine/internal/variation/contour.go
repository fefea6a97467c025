package variation

import (
	"context"
	"math"
	"math/cmplx"

	"covertlab/engine/internal/likelihood"
)

// contour holds M at the points of a line, for the trapezoidal rule.
//
// Under a loud jammer ln LR has a sharp spike, and M does not decay along the
// line but keeps turning. A smooth filter then sums the series, much as Euler
// summation does in Abate and Whitt's inversion of Laplace transforms.
type contour struct {
	line likelihood.Line
	// gaps is M − 1 at each point.
	gaps []complex128
	// weights holds each point's weight, filtered.
	weights []complex128
}

func newContour(ctx context.Context, s *sum, line likelihood.Line) (contour, error) {
	values, err := s.logMoments(ctx, line)
	c := contour{line, values, make([]complex128, len(values))}
	for j, logMoment := range values {
		c.gaps[j] = complexExpm1(logMoment)
		c.weights[j] = c.weight(j) * complex(filter(float64(j)/float64(line.Points)), 0)
	}
	return c, err
}

// filter falls from 1 at x = 0, where it is flat to eighth order, to 1e-8 at 1.
func filter(x float64) float64 {
	x *= x
	x *= x
	return math.Exp(-18 * x * x)
}

// weight returns the trapezoidal weight of point j and its mirror image, with
// the kernel 1/(2πi·s(s − 1)).
func (c contour) weight(j int) complex128 {
	s, width := c.line.At(j), c.line.Step/math.Pi
	if j == 0 {
		width /= 2
	}
	return complex(width, 0) / s / (s - 1)
}

// total returns the integral, and an estimate of its error from the same rule
// on fewer points.
func (c contour) total() (value, uncertainty float64) {
	points := c.line.Points
	value = c.integral(points)
	// Two comparisons, because one alone can vanish by chance. Where the error
	// falls only as 1/points, they come to 1 and 2/3 times the error.
	return value, max(math.Abs(value-c.integral(points/2)), 2*math.Abs(value-c.integral(points*3/4)))
}

// integral returns V from the first points of the line. Only M is filtered: the
// rest of the series for the constant 1 is summed by Euler and Maclaurin's
// formula, so that the kink of (LR − 1)₊ stays sharp.
func (c contour) integral(points int) float64 {
	value := 0.0
	for j, gap := range c.gaps[:points] {
		pass := filter(float64(j) / float64(points))
		value += real(c.weight(j) * (complex(pass, 0)*gap - complex(1-pass, 0)))
	}
	x, step := c.line.Real, c.line.Step
	t := (float64(points) - 0.5) * step
	rest := math.Atan2(-t, x*(x-1)+t*t) / math.Pi
	// The corrections need the first and third derivatives, here as differences.
	w := func(offset int) float64 { return real(c.weight(points + offset)) }
	rest += (w(0)-w(-1))/24 - (w(1)-3*w(0)+3*w(-1)-w(-2))*17/5760
	return value - rest
}

// advantage returns E₀[(LR − e^τ)₊], the most that detection can exceed e^τ
// times the false alarms. The threshold τ must be well away from 0, on the scale
// of the period over the number of points.
func (c contour) advantage(threshold float64) float64 {
	value := 0.0
	shift, turn := complex(math.Exp((1-c.line.Real)*threshold), 0), cmplx.Rect(1, -c.line.Step*threshold)
	for j, gap := range c.gaps {
		value += real(c.weights[j] * gap * shift)
		shift *= turn
	}
	return max(0, value) + max(0, -math.Expm1(threshold))
}

// complexExpm1 returns e^z − 1 without losing a small z.
func complexExpm1(z complex128) complex128 {
	growth := math.Expm1(real(z))
	if growth == -1 {
		return -1
	}
	sin, cos := math.Sincos(imag(z) / 2)
	return complex(growth-2*sin*sin*(1+growth), 2*sin*cos*(1+growth))
}
