// Package sheet reads a table of points as people, spreadsheets and scripts
// save it. It works out the separator, the header, the units and the decimal
// mark, says what it assumed, and refuses what could be read in two ways.
package sheet

import (
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"covertlab/internal/csvout"
	"covertlab/internal/textfile"
	"covertlab/internal/typed"
)

// The keys of the two columns that every table has.
const (
	X = "x"
	Y = "y"
)

// Schema describes the tables of one kind.
type Schema struct {
	// Item is what a row stands for, in messages.
	Item string
	// Fields holds X, Y and Label, and any others.
	Fields []Field
	// Label is the key of the text that names a row.
	Label string
	// Unusable, if set, matches a header of coordinates that cannot serve as x
	// and y. It is refused with Advice.
	Unusable *regexp.Regexp
	Advice   string
	// Curves is for points that lie on curves. Their header may call x and y by
	// any names, a first row of 0,1 is a point, and a number names a row only
	// if it names several.
	Curves bool
}

// Field is a column that a table may have.
type Field struct {
	Key string
	// Synonyms are other headings. Of two columns for the label, the one whose
	// heading comes first counts.
	Synonyms []string
	// Quantity is nil unless the cells are numbers.
	Quantity *typed.Quantity
	// Limit, if not zero, is the largest magnitude. It can settle what "140.125" means.
	Limit float64
}

// Table is a table whose layout is known.
type Table struct {
	// Warnings are sentences that tell what was assumed or left out.
	Warnings []string

	schema    *Schema
	headings  map[string]column
	delimiter rune
	// header has no cells when the table has none.
	header  row
	columns []column
	rows    []row
}

// Cell is a value of a table.
type Cell struct {
	// Row counts the rows of values, from 0.
	Row int
	Key string
	// Text is empty where the value is left out.
	Text string
	// Style is for reading Text as a number.
	Style typed.Style
}

// Read finds the table in a text file. A fault in it is a *textfile.Error.
func Read(r io.Reader, schema *Schema) (*Table, error) {
	text, assumed, err := textfile.Read(r)
	if err != nil {
		return nil, err
	}
	t := &Table{schema: schema, headings: indexHeadings(schema.Fields)}
	if assumed != "" {
		t.warn("The list is not in UTF-8, and was read as %s. If names look wrong, save it as CSV UTF-8.", assumed)
	}
	return t, t.findLayout(text)
}

// Len returns the number of rows of values.
func (t *Table) Len() int {
	return len(t.rows)
}

// Each calls take for the cells of the schema's fields, row by row. The first
// error comes back as a *textfile.Error with its place.
func (t *Table) Each(take func(Cell) error) error {
	mark := t.decimalMark()
	for n, r := range t.rows {
		if err := t.checkWidth(r); err != nil {
			return err
		}
		for i, c := range t.columns {
			if c.field == nil {
				continue
			}
			// Spreadsheets mark a number that is stored as text with an apostrophe.
			text := strings.TrimPrefix(r.cell(i), "'")
			if c.field.Key == t.schema.Label && r.cell(i) != "" {
				text = csvout.ReadText(r.cells[i])
			}
			if err := take(Cell{n, c.field.Key, text, typed.Style{Mark: mark, Unit: c.unit}}); err != nil {
				return r.fault(i, c.field.Key, "%v", err)
			}
		}
	}
	return nil
}

// checkWidth refuses a row with a value that no column would read.
func (t *Table) checkWidth(r row) error {
	const commaAdvice = "; a decimal comma or a name with a comma needs quotes, or semicolons between the cells"
	for _, i := range r.filled() {
		if i < len(t.columns) && (t.columns[i].field != nil || t.columns[i].skipped) {
			continue
		}
		fault := r.fault(i, "", "%s has no column heading", typed.Quote(r.cell(i)))
		if t.delimiter == ',' && i >= len(t.columns) {
			fault.Message += commaAdvice
		}
		return fault
	}
	// A comma too many can also push values into optional columns, and only
	// empty cells over the edge. A delimiter at the end of every row is harmless.
	if width := len(t.columns); t.delimiter == ',' && len(r.cells) > width && !t.all(func(r row) bool { return len(r.cells) == width+1 }) {
		return r.fault(width, "", "the row has %d cells and the header %d%s", len(r.cells), width, commaAdvice)
	}
	return nil
}

func (t *Table) all(holds func(row) bool) bool {
	return !slices.ContainsFunc(t.rows, func(r row) bool { return !holds(r) })
}

func (t *Table) field(key string) *Field {
	return t.headings[key].field
}

// columnOf returns -1 if the table has no such column.
func (t *Table) columnOf(key string) int {
	return slices.IndexFunc(t.columns, func(c column) bool { return c.is(key) })
}

func (t *Table) isCoordinate(text string) bool {
	return t.field(X).Quantity.Admits(text)
}

func (t *Table) warn(format string, args ...any) {
	t.Warnings = append(t.Warnings, fmt.Sprintf(format, args...))
}
