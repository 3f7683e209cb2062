package engine_test

import (
	"encoding/binary"
	"hash/crc32"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/slatewise/slatewise/internal/engine"
	"github.com/slatewise/slatewise/sim/packed"
)

func published(link string, edits ...engine.Edit) engine.Request {
	return engine.Request{Link: link, Edits: append([]engine.Edit{{"data": "published"}}, edits...)}
}

func TestALinkThatNamesNoDataIsLaidOverThePublishedData(t *testing.T) {
	data := must(packed.Unpack(must(os.ReadFile("../../sim/packed/testdata/data-log-v1.bin"))))
	data.Summary.Shuffle = true
	e := engine.New(nil)
	if state := e.Resolve(published("v=1")); !state.Missing {
		t.Errorf("with nothing held, the link became %s", state.Link)
	}
	holding(t, must(data.Pack()), e)
	const source = "slates=log.csv&fingerprint=0123456789abcdef"
	for link, want := range map[string]string{
		"":              source + "&shuffle=true",
		"v=1&alpha=0.4": source + "&alpha=0.4&shuffle=true",
		// The bundle's defaults are not a log's, so they count when they are stated.
		"v=1&regime=adversarial&shuffle=false": source + "&regime=adversarial",
		"v=1&shuffle=false&pin.alpha=1":        source + "&pin.alpha=1&pin.shuffle=true",
		"v=1&" + source:                        source,
		"v=1&example=corollary4":               "example=corollary4",
	} {
		state := e.Resolve(published(link))
		if want = e.Resolve(engine.Request{Link: "v=1&" + want}).Link; state.Link != want || state.Error != "" || state.Faults != nil || state.Refusal != nil {
			t.Errorf("%q became %+v, want %s", link, state, want)
		}
	}
	if state := e.Resolve(published("v=1&slate=5", engine.Edit{"alpha": "1"})); len(state.Faults) != 1 || !strings.Contains(state.Link, "alpha=1") {
		t.Errorf("a setting for ratings gave %+v", state)
	}
	if state := e.Resolve(published("v=1&slates=log.csv&fingerprint=ffffffffffffffff")); !state.Missing {
		t.Errorf("a link to other data gave %+v", state)
	}
}

func sealed(body []byte) []byte {
	return binary.LittleEndian.AppendUint32(slices.Clone(body), crc32.ChecksumIEEE(body))
}

// FuzzPublished gives its bytes a right checksum, as anyone who writes a file can.
// Whatever the engine then holds must show, or be refused, without a panic.
func FuzzPublished(f *testing.F) {
	const released = "../../tools/slatewise/testdata/released/"
	pinned := slices.Concat(must(filepath.Glob("../../sim/packed/testdata/data-*.bin")),
		must(filepath.Glob(released+"*.slatewise")), must(filepath.Glob(released+"*/*.slatewise")))
	for _, name := range pinned {
		file := must(os.ReadFile(name))
		f.Add(file[:len(file)-crc32.Size], uint16(0), byte(0))
		f.Add(file[:len(file)-crc32.Size], uint16(9), byte(0x40))
	}
	f.Fuzz(func(t *testing.T, body []byte, at uint16, flip byte) {
		file := sealed(body)
		// A model and its ratings have checksums of their own, which would hide them from the fuzzer.
		if data, err := packed.Unpack(file); err == nil && data.Model != nil && flip != 0 {
			file = withInnerDamage(file, data, int(at), flip)
		}
		e := engine.New(nil)
		if e.Hold(file) != nil {
			return
		}
		for _, settings := range []string{"view=data", "view=replay", "view=frontier&regime=shift", "view=guarantees&split=1"} {
			state := e.Resolve(published("v=1&horizon=3&seeds=1&slate=2&" + settings))
			if !state.Own.InUse {
				t.Fatalf("%s is not on the published data", state.Link)
			}
			if state.Error == "" {
				_ = e.Render(t.Context(), state.Link, func([]byte) {}) // it may refuse
			}
		}
	})
}

// withInnerDamage flips bits of one byte of the model or, for an odd place, of the ratings.
func withInnerDamage(file []byte, data *packed.Data, at int, flip byte) []byte {
	inner := data.Model.Pack()
	if at%2 == 1 && len(data.Ratings) > crc32.Size {
		inner = data.Ratings
	}
	body := slices.Clone(inner[:len(inner)-crc32.Size])
	body[at/2%len(body)] ^= flip
	outer := strings.Replace(string(file[:len(file)-crc32.Size]), string(inner), string(sealed(body)), 1)
	return sealed([]byte(outer))
}
