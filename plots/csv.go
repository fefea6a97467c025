package plots

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"math"
	"slices"
	"strconv"
	"strings"
)

// The columns of a figure's data, after series, x and y.
const (
	lowColumn = iota + 3
	highColumn
	labelColumn
	remarkColumn
)

// CSV returns the figure's data, or nil if it has none. Values are as they
// were given, before any axis's Factor, so rates are in nats.
//
// A map has the columns x, y and value, for the centre of each cell. Any other
// figure has series, x and y; then low and high if it has a band, and label
// and remark if it has bars, whose x is the number of the row.
func (f Figure) CSV() []byte {
	var rows [][]string
	for i := range f.Panels {
		p := &f.Panels[i]
		if p.Layer != nil && wellFormed(p.Layer.Grid) {
			return encodeCSV(p.Layer.rows())
		}
		if !p.Dispensable {
			rows = append(rows, p.dataRows(len(f.Panels) > 1)...)
		}
	}
	if len(rows) == 0 {
		return nil
	}
	rows = slices.Insert(rows, 0, []string{"series", "x", "y", "low", "high", "label", "remark"})
	for column := remarkColumn; column >= lowColumn; column-- {
		if !slices.ContainsFunc(rows[1:], func(row []string) bool { return row[column] != "" }) {
			for i := range rows {
				rows[i] = slices.Delete(rows[i], column, column+1)
			}
		}
	}
	return encodeCSV(rows)
}

// dataRows names each series after its panel too, if that is one of several.
func (p *Panel) dataRows(several bool) [][]string {
	var rows [][]string
	series := slices.Clip(p.Series)
	for _, m := range p.Marks {
		if m.InData {
			series = append(series, Series{Name: m.Name, X: []float64{m.At.X}, Y: []float64{m.At.Y}})
		}
	}
	for _, s := range series {
		name := cmp.Or(s.Key, s.Name.String(), p.Y.Label.String())
		if several && p.Title != "" {
			name = p.Title.String() + ": " + name
		}
		for i := range min(len(s.X), len(s.Y)) {
			row := []string{textCell(name), numberCell(s.X[i]), numberCell(s.Y[i]), remarkColumn: ""}
			if s.banded() {
				row[lowColumn], row[highColumn] = numberCell(s.Low[i]), numberCell(s.High[i])
			}
			rows = append(rows, row)
		}
	}
	for i, bar := range p.rows() {
		rows = append(rows, []string{
			textCell(cmp.Or(p.Bars.Name, p.X.Label).String()), strconv.Itoa(i + 1), numberCell(bar.Value.Or(math.NaN())),
			labelColumn: textCell(bar.Label.String()), remarkColumn: textCell(bar.Remark.String()),
		})
	}
	return rows
}

func (l *MapLayer) rows() [][]string {
	rows := [][]string{{"x", "y", "value"}}
	for i, value := range l.Grid.Values {
		centre := l.Grid.Centre(i%l.Grid.Columns, i/l.Grid.Columns)
		rows = append(rows, []string{numberCell(centre.X), numberCell(centre.Y), numberCell(value)})
	}
	return rows
}

// numberCell keeps every digit, and leaves a value that does not exist empty.
func numberCell(v float64) string {
	if !finite(v) {
		return ""
	}
	if isPlainSize(v, 17) {
		return strconv.FormatFloat(v, 'f', -1, 64)
	}
	return strconv.FormatFloat(v, 'g', -1, 64)
}

// textCell puts an apostrophe before what a spreadsheet would run as a formula.
func textCell(text string) string {
	if strings.IndexAny(strings.TrimSpace(text), "=+-@") == 0 {
		return "'" + text
	}
	return text
}

func encodeCSV(rows [][]string) []byte {
	var file bytes.Buffer
	_ = csv.NewWriter(&file).WriteAll(rows) // a Buffer cannot fail
	return file.Bytes()
}
