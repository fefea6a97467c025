package engine

import (
	"bytes"
	"slices"
	"strings"
	"testing"
)

func wantListToGive(t *testing.T, list string, want ...Receiver) {
	t.Helper()
	if got, err := ReadReceivers(strings.NewReader(list)); err != nil || !slices.Equal(got, want) {
		t.Errorf("%q gives\n%+v, %v; want\n%+v", list, got, err, want)
	}
}

func TestReceiverListWithEveryColumnInEverySavedForm(t *testing.T) {
	const list = `name,x,y,enabled,noise_dbm,pilot_dbm,channel_gain,jamming_dbm,adversary_noise_dbm,power_dbm
Tür,140,15,FALSE,-83,6,9.5,24,-84,-3
,165,-10,,,,,NA,,
`
	for name, form := range savedForms(t, list) {
		t.Run(name, func(t *testing.T) { wantListToGive(t, form, everyKeyScenario().Receivers...) })
	}
}

func TestReceiverListsAsPeopleSaveThem(t *testing.T) {
	for name, list := range map[string]string{
		"plain":            "name,x,y\nA,140.5,15\nB,1200,-10",
		"semicolons":       "name;x;y\nA;140,5;15\nB;1200;-10\n",
		"tabs":             "name\tx\ty\nA\t140,5\t15\nB\t1 200\t−10\n",
		"NumPy":            "# name x y\nA   140.5  15\nB  1.2e3 -10\n",
		"padded":           " name , x , y \n A , 140.5, \"15\"\n\"B\", 1200 , -10\n",
		"order and case":   "Y,NAME,X\n15,A,140.5\n-10,B,1200\n",
		"title":            "sep=;\nSite survey, \"May\" 2024\n\nname;x;y\nA;140,5;15\nB;1200;-10\n",
		"empty rows":       ",,\nname,x,y\n\nA,140.5,15\n,,\n  \nB,1200,-10\n\n",
		"empty columns":    "\tname\t\tx\ty\t\n\tA\t\t140.5\t15\t\n\tB\t\t1200\t-10\t\t\n",
		"trailing commas":  "name,x,y\nA,140.5,15,\nB,1200,-10,\n",
		"quoted commas":    "name,x,y\nA,\"140,5\",15\nB,1200,-10\n",
		"proven thousands": "name,x,y\nA,140.5,15\nB,\"1,200\",-10\n",
		"proven decimals":  "name\tx (km)\ty\nA\t0,1405\t15\nB\t1,200\t-10\n",
		"fixed commas":     "name;x;y\nA;140,500;15,000\nB;1200;-10,000\n",
		"fixed points":     "name;x;y\nA;140.500;15.000\nB;1200;-10.000\n",
		"units":            "Receiver,x (km),Y [cm]\nA,0.1405,1500\nB,1.2,-1000\n",
		"other units":      "name,x_km,y in m\nA,140.5 m,15\nB,1.2,-10\n",
		"remarks":          "name,x,y,Remarks\nA,140.5,15,on the roof\nB,1200,-10,\n",
		"row numbers":      ",name,x,y\n0,A,140.5,15\n1,B,1200,-10\n",
		"joined lists":     "name,x,y\nA,140.5,15\n# second site, by the river\nname,x,y\nB,1200,-10\n",
		"numbers as text":  "name,x,y\nA,'140.5,15\nB,1200,'-10\n",
		"no header":        "A\t140,5\t15\nB\t1200\t-10\n",
		"name last":        "140.5,15,A\n1.2 km,-10,B\n",
	} {
		t.Run(name, func(t *testing.T) {
			wantListToGive(t, list, NewReceiver("A", Point{140.5, 15}), NewReceiver("B", Point{1200, -10}))
		})
	}
}

func TestPastedPositionsAreNumbered(t *testing.T) {
	for _, list := range []string{"1.5\t2\n3\t4", "1,5;2\n3;4", "1.5,2\n3,4", "1.5 2\n3 4"} {
		wantListToGive(t, list, NewReceiver("Rx 1", Point{1.5, 2}), NewReceiver("Rx 2", Point{3, 4}))
	}
}

func TestPowerHeadingsAreConverted(t *testing.T) {
	want := NewReceiver("Rx 1", Point{1, 2})
	want.PilotDBm = 20
	for heading, cell := range map[string]string{
		"pilot (mW)": "100", "PILOT (MW)": "100", "Pilot power [W]": "0.1", "pilot_mw": "100", "Pilot dBm": "20", "pilot_dbm (dBm)": "20", "pilot": "100 mW",
	} {
		wantListToGive(t, "x,y,"+heading+"\n1,2,"+cell, want)
	}
}

func TestAStrayQuoteInAPasteIsText(t *testing.T) {
	wantListToGive(t, "5\" mast\t1\t2\n", NewReceiver(`5" mast`, Point{1, 2}))
}

func TestFaultyReceiverLists(t *testing.T) {
	for _, c := range []struct{ list, want string }{
		{" \n", "the list is empty"},
		{"name,x,y\nA,1,2\nTotal,1,2", `row 3, column 1: name: "Total" looks like a summary`},
		{"x,y,height\n1,2,3", "row 1, column 3: height: unknown column; remove it, or call it notes. The columns are name, x, y, enabled"},
		{"name,x,y\nA,1,2\n#2,#REF!,#REF!", `row 3, column 2: x: "#REF!" is not a number`},
		{"name,x,y\n", "there is no receiver"},
		{"PK\x03\x04", "save the sheet as CSV"},
		{"lat,lon\n1,2", "line 1: no columns x and y"},
		{"1\t140\t15", "start the list with a header"},
		{"Rx 1, 140", "start the list with a header"},
		{"140,5,15,5", "start the list with a header"},
		{"Survey\nname,x\nA,1", "line 2: y: the header has no such column"},
		{"x,y,pilot_dmb\n1,2,3", "row 1, column 3: pilot_dmb: unknown column; did you mean pilot_dbm?"},
		{"x,y,X (km)\n1,2,3", "row 1, column 3: X (km): column 1 already gives x"},
		{"x (ft),y\n1,2", `row 1, column 1: x (ft): "ft" is not a unit`},
		{"x,y,pilot_dbm (mW)\n1,2,3", "row 1, column 3: pilot_dbm (mW): the heading gives two units"},
		{"1,2\nx,y\n3,4", "row 1, column 1: this looks like a receiver"},
		{"x,y\n\n1,2\n3,far", `row 4, column 2: y: "far" is not a number`},
		{"x,y\n1", "row 2, column 2: y: a number is needed"},
		{"x,y\n1,1e6", "row 2, column 2: y: 1000000 m is outside the range -100000 to 100000 m"},
		{"x,y\nNaN,1", "row 2, column 1"},
		{"x,y,enabled\n1,2,perhaps", "row 2, column 3: enabled"},
		{"x\ty\n1,200\t5", `row 2, column 1: x: "1,200" could mean 1200 or 1.2`},
		{"x;y\n1.200;5", "row 2, column 1: x: \"1.200\" could mean"},
		{"x;y\n1.200;5,5", "could mean"},
		{"x\ty\n1.200\t5,5\n1.5\t1", "row 2, column 1: x: \"1.200\" could mean"},
		{"x,y\n140,5,15", `row 2, column 3: "15" has no column heading; a decimal comma`},
		{"x,y,power_dbm\n1,2,\n140,5,15,", "row 3, column 4: the row has 4 cells and the header 3"},
		{"x,,y\n1,2,3", "row 2, column 2"},
		{"x,y,name\n1,2,\"open\n3,4,B\n", "line 2: a quote is opened and not closed"},
	} {
		t.Run(c.want, func(t *testing.T) {
			_, err := ReadReceivers(strings.NewReader(c.list))
			wantRefusal(t, err, c.want)
		})
	}
}

func TestHugeReceiverListsAreRefusedInLittleMemory(t *testing.T) {
	if got, err := ReadReceivers(strings.NewReader(strings.Repeat("1,2\n", MaxReceivers))); len(got) != MaxReceivers {
		t.Errorf("got %d receivers, %v", len(got), err)
	}
	for name, c := range map[string]struct{ list, want string }{
		"one too many": {strings.Repeat("1,2\n", MaxReceivers+1), "4097 receivers are outside the range 1 to 4096"},
		"many rows":    {"x,y\n" + strings.Repeat("1,2\n", 1_000_000), "1 to 4096 receivers"},
		"many columns": {"x,y" + strings.Repeat(",", 4_000_000), "cells"},
		"long cell":    {"x,y\n1," + strings.Repeat("2", 4_000_000), "not a number"},
		"prose":        {strings.Repeat("a b,c;d\te\n", 45_000), "no columns x and y"},
	} {
		t.Run(name, func(t *testing.T) {
			wantLittleMemory(t, func() {
				_, err := ReadReceivers(strings.NewReader(c.list))
				wantRefusal(t, err, c.want)
				checkRefusalIsReadable(t, err)
			})
		})
	}
}

func FuzzReadReceivers(f *testing.F) {
	for _, list := range []string{"Title\nname;x (km);Y;pilot_mw\n'=A;1,5;2;3\n", "\"A\"\t1\t2", ",x,y,enabled\n0,1,2,no\n# end"} {
		f.Add([]byte(list))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		receivers, err := ReadReceivers(bytes.NewReader(data))
		if err != nil {
			checkRefusalIsReadable(t, err)
			return
		}
		s := DefaultScenario()
		s.Receivers = receivers
		wantFileToGive(t, string(s.TOML()), s)
	})
}
