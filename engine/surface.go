package engine

import (
	"context"
	"math"
	"runtime"

	"covertlab/engine/internal/parallel"
	"covertlab/engine/internal/typed"
)

const (
	// layerReach is how far from the axes a layer is defined, in metres. It
	// leaves room for a view that holds nodes at opposite limits.
	layerReach = 10 * MaxCoordinate
	// maxGridSide and maxGridCells bound the memory of a grid.
	maxGridSide, maxGridCells = 8192, 1 << 22
	// receiversPerTurn is how many receivers' worth of cells a goroutine
	// computes before it lets others run: a small part of a frame.
	receiversPerTurn = 64
)

// Surface is a layer of one scenario, ready to be evaluated anywhere within
// 1,000 km of the axes. It is safe for use by several goroutines.
type Surface struct {
	valueAt      valueAt
	cellsPerTurn int
}

// NewSurface validates s and the layer's name. Exposure keeps the powers that
// the scenario's own method chooses; the other layers use Global or ES.
func NewSurface(ctx context.Context, s Scenario, l Layer) (*Surface, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	kind, n, err := l.parse(s)
	if err != nil {
		return nil, err
	}
	s = l.Inputs(s)
	at, err := kind.prepare(ctx, s, n)
	if err != nil {
		return nil, err
	}
	return &Surface{at, max(1, receiversPerTurn/len(s.Receivers))}, nil
}

// At returns the layer's value at p.
func (f *Surface) At(ctx context.Context, p Point) (float64, error) {
	if err := checkReach("point", p); err != nil {
		return 0, err
	}
	return f.valueAt(ctx, p)
}

// Grid returns the layer's value at the centre of each cell, using all cores.
func (f *Surface) Grid(ctx context.Context, e Extent, columns, rows int, progress Progress) (Grid, error) {
	if err := e.check(); err != nil {
		return Grid{}, err
	}
	if min(columns, rows) < 1 || max(columns, rows) > maxGridSide || columns*rows > maxGridCells {
		return Grid{}, refusal("cells", "%d×%d is outside the range of 1 to %d a side and %d in all", columns, rows, maxGridSide, maxGridCells)
	}
	g := Grid{Extent: e, Columns: columns, Rows: rows, Values: make([]float64, columns*rows)}
	turns := (len(g.Values) + f.cellsPerTurn - 1) / f.cellsPerTurn
	err := parallel.ForWithProgress(ctx, turns, progress, func(turn int) (err error) {
		end := min((turn+1)*f.cellsPerTurn, len(g.Values))
		for cell := turn * f.cellsPerTurn; cell < end && err == nil; cell++ {
			g.Values[cell], err = f.valueAt(ctx, g.Centre(cell%columns, cell/columns))
		}
		runtime.Gosched()
		return err
	})
	if err != nil {
		return Grid{}, err
	}
	return g, nil
}

// Extent returns a rectangle that holds every node, with a margin.
func (s Scenario) Extent() Extent {
	const marginShare, smallestMargin = 0.15, 10
	low, high := s.Transmitter.Point, s.Transmitter.Point
	for _, n := range s.Nodes() {
		p := s.Position(n)
		low, high = Point{min(low.X, p.X), min(low.Y, p.Y)}, Point{max(high.X, p.X), max(high.Y, p.Y)}
	}
	margin := max(smallestMargin, marginShare*max(high.X-low.X, high.Y-low.Y))
	return Extent{Point{low.X - margin, low.Y - margin}, Point{high.X + margin, high.Y + margin}}
}

func (e Extent) check() error {
	for _, corner := range []Point{e.Min, e.Max} {
		if err := checkReach("extent", corner); err != nil {
			return err
		}
	}
	if e.Min.X >= e.Max.X || e.Min.Y >= e.Max.Y {
		return refusal("extent", "the corner %s must lie left of and below the corner %s", e.Min.text(), e.Max.text())
	}
	return nil
}

func checkReach(key string, p Point) error {
	if !p.within(layerReach) {
		return refusal(key, "%s is outside the range of a layer, %s m from either axis", p.text(), typed.Format(layerReach))
	}
	return nil
}

// within is false for NaN.
func (p Point) within(reach float64) bool {
	return math.Abs(p.X) <= reach && math.Abs(p.Y) <= reach
}

func (p Point) text() string {
	return "(" + typed.Format(p.X) + ", " + typed.Format(p.Y) + ")"
}
