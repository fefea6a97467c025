package sheet

import (
	"math"
	"strings"

	"covertlab/internal/typed"
)

// decimalMark infers the table's decimal mark from the numbers that can be read
// in one way only, so that it can settle those like "1,200".
func (t *Table) decimalMark() typed.Mark {
	proven := typed.AnyMark
	pointFits := false
	for i, c := range t.columns {
		if c.field == nil || c.field.Quantity == nil {
			continue
		}
		for _, r := range t.rows {
			proven |= typed.MarkOf(r.cell(i))
			pointFits = pointFits || c.needsDecimalPoint(r.cell(i))
		}
	}
	// Spreadsheets turn to semicolons where the comma is the decimal mark.
	if proven == typed.AnyMark && t.delimiter == ';' && !pointFits {
		return typed.CommaMark
	}
	return proven
}

// needsDecimalPoint reports whether text, such as "140.125", would be out of
// range if its point separated thousands.
func (c column) needsDecimalPoint(text string) bool {
	if !strings.Contains(text, ".") {
		return false
	}
	value, err := c.field.Quantity.Parse(strings.ReplaceAll(text, ".", ""), typed.Style{Unit: c.unit})
	return err != nil || c.field.Limit > 0 && math.Abs(value) > c.field.Limit
}
