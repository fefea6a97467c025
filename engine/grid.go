package engine

// Grid holds a value for the centre of each cell of an extent.
type Grid struct {
	Extent        Extent
	Columns, Rows int
	// Values runs along x first, from the row with the lowest y.
	Values []float64
}

// At returns the value of a cell.
func (g Grid) At(column, row int) float64 {
	return g.Values[row*g.Columns+column]
}

// Centre returns the centre of a cell.
func (g Grid) Centre(column, row int) Point {
	low, high := g.Extent.Min, g.Extent.Max
	return Point{
		X: low.X + (high.X-low.X)*(float64(column)+0.5)/float64(g.Columns),
		Y: low.Y + (high.Y-low.Y)*(float64(row)+0.5)/float64(g.Rows),
	}
}
