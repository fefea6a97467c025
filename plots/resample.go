package plots

import (
	"math"

	"covertlab/engine"
)

// resampler gives a grid's places on a colour scale at another resolution.
//
// It interpolates by monotone cubics, first along x and then along y. Their
// slopes are the harmonic means of neighbouring differences (Fritsch and
// Butland), so the field is smooth but never overshoots into false contours.
type resampler struct {
	height int
	// values and slopes hold each row of the grid at the new width.
	values, slopes [][]float32
}

func newResampler(g engine.Grid, c ColorScale, width, height int) resampler {
	r := resampler{height: height, values: make([][]float32, g.Rows), slopes: make([][]float32, g.Rows)}
	across := make([]hermite, width)
	for x := range across {
		across[x] = hermiteAt(x, width, g.Columns)
	}
	cells, slopes := make([]float32, g.Columns), make([]float32, g.Columns)
	for row := range g.Rows {
		for i := range cells {
			cells[i] = float32(c.fraction(g.At(i, row)))
		}
		for i := range cells {
			before, after := neighbours(i, g.Columns)
			slopes[i] = monotoneSlope(cells[before], cells[i], cells[after], after-before)
		}
		wide := make([]float32, width)
		for x := range across {
			h := &across[x]
			wide[x] = h.at(cells[h.from], cells[h.to], slopes[h.from], slopes[h.to])
		}
		r.values[row] = wide
	}
	for row, values := range r.values {
		before, after := neighbours(row, g.Rows)
		below, above, rising := r.values[before], r.values[after], make([]float32, width)
		for x, value := range values {
			rising[x] = monotoneSlope(below[x], value, above[x], after-before)
		}
		r.slopes[row] = rising
	}
	return r
}

// row fills out with row y, counted from the lowest.
func (r resampler) row(y int, out []float32) {
	h := hermiteAt(y, r.height, len(r.values))
	from, to := r.values[h.from][:len(out)], r.values[h.to][:len(out)]
	fromSlope, toSlope := r.slopes[h.from][:len(out)], r.slopes[h.to][:len(out)]
	for x := range out {
		out[x] = h.at(from[x], to[x], fromSlope[x], toSlope[x])
	}
}

func neighbours(i, count int) (before, after int) {
	return max(i-1, 0), min(i+1, count-1)
}

// monotoneSlope is the slope at here. The neighbours lie span cells apart,
// which is less than two at an edge.
func monotoneSlope(before, here, after float32, span int) float32 {
	if span < 2 {
		return after - before
	}
	a, b := here-before, after-here
	if a*b <= 0 {
		return 0
	}
	return 2 * a * b / (a + b)
}

// hermite holds the weights of a cubic between two cells.
type hermite struct {
	from, to                 int
	rise, fromSlope, toSlope float32
}

// hermiteAt returns the weights for the centre of sample i of count. Beyond
// the outermost centres of the cells it carries their slope on.
func hermiteAt(i, count, cells int) hermite {
	place := (float64(i)+0.5)*float64(cells)/float64(count) - 0.5
	if edge := min(max(place, 0), float64(cells-1)); edge != place {
		return hermite{from: int(edge), to: int(edge), fromSlope: float32(place - edge)}
	}
	whole, t := math.Modf(place)
	return hermite{
		from: int(whole), to: min(int(whole)+1, cells-1),
		rise:      float32(t * t * (3 - 2*t)),
		fromSlope: float32(t * (1 - t) * (1 - t)),
		toSlope:   float32(t * t * (t - 1)),
	}
}

func (h *hermite) at(from, to, fromSlope, toSlope float32) float32 {
	return from + h.rise*(to-from) + h.fromSlope*fromSlope + h.toSlope*toSlope
}
