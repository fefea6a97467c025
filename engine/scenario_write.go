package engine

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
)

// TOML returns the scenario's file, which ReadScenario reads back as the same
// scenario. The one exception is a pilot length that does not fit its block: no
// method reads it and no file may state it, so it is kept as a comment.
func (s Scenario) TOML() []byte {
	return s.write(false)
}

// CommentedTOML is like TOML, with a comment that explains every key.
func (s Scenario) CommentedTOML() []byte {
	return s.write(true)
}

func (s Scenario) write(commented bool) []byte {
	var out bytes.Buffer
	if commented {
		out.WriteString("# Every node needs x and y, in metres with y pointing up. All other keys may be left out.\n\n")
	}
	fmt.Fprintf(&out, "%s = %d\n", formatKey, fileFormat)
	section := ""
	for i := range scenarioFields {
		f := &scenarioFields[i]
		if f.section() != section {
			section = f.section()
			fmt.Fprintf(&out, "\n%s\n", sectionHeading(section))
		}
		if f.Key == pilotLengthKey && !s.FastVarying.pilotsFit() {
			out.WriteString("# ")
			f.writeEntry(&out, f.textIn(f.slot(&s, 0)), false)
			continue
		}
		f.writeEntry(&out, f.textIn(f.slot(&s, 0)), commented)
	}
	for k := range s.Receivers {
		s.writeReceiver(&out, k, commented && k == 0)
	}
	return out.Bytes()
}

// writeReceiver leaves out what has its default, unless the keys are to be explained.
func (s *Scenario) writeReceiver(out *bytes.Buffer, k int, commented bool) {
	fmt.Fprintf(out, "\n%s\n", sectionHeading(receiversSection))
	for i := range receiverFields {
		f := &receiverFields[i]
		if text := f.textIn(f.slot(s, k)); commented || text != f.Default || f.Kind == TextField {
			f.writeEntry(out, text, commented)
		}
	}
}

func (f *Field) writeEntry(out *bytes.Buffer, text string, commented bool) {
	if f.Kind == TextField || f.Kind == ChoiceField {
		text = quoteTOML(text)
	}
	const commentColumn = 28
	switch {
	case commented && text == "":
		fmt.Fprintf(out, "# %s\n%-*s # %s\n", f.Help, commentColumn, "# "+f.leaf()+" =", f.summary())
	case commented && !f.required():
		line := fmt.Sprintf("%-*s # %s", commentColumn, f.leaf()+" = "+text, f.summary())
		fmt.Fprintf(out, "# %s\n%s\n", f.Help, line)
	case text != "":
		fmt.Fprintf(out, "%s = %s\n", f.leaf(), text)
	}
}

// summary gives the field's symbol and what it may hold.
func (f *Field) summary() string {
	var allowed string
	switch {
	case f.Kind == TextField:
		allowed = "any text"
	case f.Kind == SwitchField:
		allowed = "true or false"
	case f.Kind == ChoiceField:
		allowed = strings.Join(f.Choices, ", ")
	case f.Max > largestExactInteger:
		allowed = "any whole number"
	default:
		allowed = f.rangeText()
	}
	if f.Symbol == "" {
		return allowed
	}
	return f.Symbol + ": " + allowed
}

// quoteTOML writes a basic string. strconv.Quote will not do: TOML lacks its \a, \v and \x.
func quoteTOML(text string) string {
	var out strings.Builder
	out.WriteByte('"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			out.WriteByte('\\')
			out.WriteRune(r)
		case r == '\n':
			out.WriteString(`\n`)
		case unicode.IsControl(r):
			fmt.Fprintf(&out, `\u%04X`, r)
		default:
			out.WriteRune(r)
		}
	}
	out.WriteByte('"')
	return out.String()
}
