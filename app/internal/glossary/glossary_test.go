package glossary_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/sfnt"

	"covertlab/app/internal/glossary"
	"covertlab/assets"
	"covertlab/assets/typeface"
	"covertlab/engine"
)

func TestEveryFieldLeadsToOneTermWithItsSymbol(t *testing.T) {
	termsByKey := map[string][]glossary.Term{}
	for _, term := range glossary.Terms() {
		for _, key := range term.Keys {
			termsByKey[key] = append(termsByKey[key], term)
		}
	}
	for _, field := range engine.Fields() {
		terms := termsByKey[field.Key]
		if len(terms) != 1 || field.Symbol != "" && terms[0].Symbol != field.Symbol {
			t.Errorf("%s, with the symbol %q, leads to %+v", field.Key, field.Symbol, terms)
		}
		delete(termsByKey, field.Key)
	}
	for key := range termsByKey {
		t.Errorf("%s is not a field", key)
	}
}

func TestGlossaryHasWhatTheResultsShow(t *testing.T) {
	for _, word := range []string{
		"χ", "η", "ζ", "V", "K", "τ", "Outage", "Budget share", "dBm", "nats", "ROC", "Sum rate", "Paper's bound", "true value",
		"Coverage", "Exposure", "SCA", "POA", "AO", "ES",
		engine.Global.Label(), engine.Equal.Label(), engine.Exact.Label(), engine.Manual.Label(), engine.ES.Label(),
	} {
		explains := func(term glossary.Term) bool {
			return term.Symbol == word || len([]rune(word)) > 1 && strings.Contains(term.Name, word)
		}
		if !slices.ContainsFunc(glossary.Terms(), explains) {
			t.Errorf("no term explains %s", word)
		}
	}
}

func TestReferenceTextsArePlainAndDistinct(t *testing.T) {
	texts := map[string]string{}
	add := func(title, text string) {
		if texts[title] != "" || !strings.HasSuffix(text, ".") || strings.ContainsAny(title+text, "_*$`\n") || strings.Contains(text, "  ") {
			t.Errorf("%q is repeated, or is not plain sentences: %q", title, text)
		}
		texts[title] = text
	}
	for _, term := range glossary.Terms() {
		add(term.Name, term.Meaning)
	}
	for _, assumption := range glossary.Assumptions() {
		add(assumption.Title, assumption.Text)
	}
}

func TestTheWindowsFontHasEveryCharacter(t *testing.T) {
	font, err := sfnt.Parse(typeface.Regular)
	if err != nil {
		t.Fatal(err)
	}
	text := fmt.Sprint(glossary.Terms(), glossary.Assumptions())
	for _, file := range assets.Lessons() {
		text += string(file.TOML)
	}
	for _, r := range text {
		if glyph, _ := font.GlyphIndex(nil, r); glyph == 0 && r != '\n' {
			t.Errorf("the font lacks %q", r)
		}
	}
}
