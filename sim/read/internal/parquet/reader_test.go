package parquet_test

import (
	"bytes"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	library "github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/deprecated"

	"github.com/slatewise/slatewise/sim/read/internal/parquet"
)

func write[T any](t testing.TB, rows []T, options ...library.WriterOption) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := library.Write(&file, rows, options...); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// readAll returns the header and then up to 10,000 rows, with "|" between cells.
func readAll(file []byte) ([]string, error) {
	r, err := parquet.Open("t.parquet", bytes.NewReader(file), int64(len(file)))
	if err != nil {
		return nil, err
	}
	lines := []string{strings.Join(r.Header, "|")}
	for range 10_000 {
		row, err := r.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		lines = append(lines, string(bytes.Join(row, []byte("|"))))
	}
	return lines, nil
}

func expect(t *testing.T, file []byte, want ...string) {
	t.Helper()
	if got, err := readAll(file); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v\nwant %q", got, err, want)
	}
}

func TestEachTypeAsText(t *testing.T) {
	for _, c := range []struct {
		node  library.Node
		value any
		want  string
	}{
		{library.Leaf(library.BooleanType), true, "true"},
		{library.Int(32), int32(-7), "-7"},
		{library.Uint(32), int32(-1), "4294967295"},
		{library.Uint(64), int64(-1), "18446744073709551615"},
		{library.Leaf(library.FloatType), float32(0.1), "0.1"},
		{library.Leaf(library.DoubleType), 0.30000000000000004, "0.30000000000000004"},
		{library.Leaf(library.DoubleType), 123456789012.0, "123456789012"},
		{library.Leaf(library.DoubleType), 1e-300, "1e-300"},
		{library.Leaf(library.DoubleType), math.NaN(), ""},
		{library.Leaf(library.DoubleType), math.Inf(-1), "-Inf"},
		{library.Decimal(2, 9, library.Int32Type), int32(450), "4.5"},
		{library.Decimal(3, 18, library.Int64Type), int64(-5), "-0.005"},
		{library.Decimal(0, 18, library.Int64Type), int64(1200), "1200"},
		{library.Decimal(1, 4, library.FixedLenByteArrayType(2)), [2]byte{0xff, 0x06}, "-25"},
		{library.Date(), int32(365), "1971-01-01"},
		{library.Timestamp(library.Millisecond), int64(-1), "1969-12-31T23:59:59.999Z"},
		{library.Timestamp(library.Microsecond), int64(86_400_000_001), "1970-01-02T00:00:00.000001Z"},
		{library.Timestamp(library.Nanosecond), int64(1e18), "2001-09-09T01:46:40Z"},
		{library.Leaf(library.Int96Type), deprecated.Int96{2e9, 0, 2451545}, "2000-01-01T00:00:02Z"},
		{library.String(), "Café", "Café"},
		{library.Leaf(library.ByteArrayType), []byte{0xff, 1}, "ff01"},
		{library.UUID(), [16]byte{0: 0xab, 15: 1}, "ab000000-0000-0000-0000-000000000001"},
	} {
		var file bytes.Buffer
		w := library.NewWriter(&file, library.NewSchema("", library.Group{"x": library.Optional(c.node)}))
		_, err := w.WriteRows([]library.Row{{library.NullValue().Level(0, 0, 0)}, {library.ValueOf(c.value).Level(0, 1, 0)}})
		if err := errors.Join(err, w.Close()); err != nil {
			t.Fatal(err)
		}
		expect(t, file.Bytes(), "x", "", c.want)
	}
}

type genre struct {
	Name string `parquet:"name"`
}

type nested struct {
	Genres []string `parquet:"genres,list,optional"`
	Vector []int32  `parquet:"vector"`
	Tags   []genre  `parquet:"tags,list"`
	Main   *genre   `parquet:"main"`
}

var nestedRows = []nested{
	{[]string{"Folk", "Children's"}, []int32{1, 2, 3, 4, 5, 6, 7, 8, 9, 10}, []genre{{"a"}, {"b"}}, &genre{"c"}},
	{},
	{[]string{}, []int32{7}, nil, nil},
}

func TestListsAndStructures(t *testing.T) {
	expect(t, write(t, nestedRows), "genres|vector|tags.name|main.name",
		`['Folk', "Children's"]|[1, 2, 3, 4, 5, 6, 7, 8, ...]|['a', 'b']|c`, "|[]|[]|", "[]|[7]|[]|")
}

func TestPandasIndexes(t *testing.T) {
	rows := []genre{{"a"}, {"b"}}
	indexed := func(index string) []byte {
		return write(t, rows, library.KeyValueMetadata("pandas", `{"index_columns": [`+index+`]}`))
	}
	expect(t, indexed(`{"kind": "range", "name": "item", "start": 5, "stop": 9, "step": 3}`), "name|item", "a|5", "b|8")
	expect(t, indexed(`{"kind": "range", "name": "item", "start": 2, "stop": 0, "step": -1}`), "name|item", "a|2", "b|1")
	for _, other := range []string{
		`"name"`, `{"kind": "range", "name": null, "start": 0, "stop": 2, "step": 1}`,
		`{"kind": "range", "name": "item", "start": 0, "stop": 3, "step": 1}`,
	} {
		expect(t, indexed(other), "name", "a", "b")
	}
}

// encoded has a column for each encoding.
type encoded struct {
	Plain    int64   `parquet:"a,plain"`
	Delta    int32   `parquet:"b,delta"`
	Wide     int64   `parquet:"c,delta"`
	Split    float64 `parquet:"d,split"`
	Indexed  *string `parquet:"e,dict"`
	Prefixed string  `parquet:"f,delta"`
	Lengths  string  `parquet:"g"`
	Text     string  `parquet:"h,plain"`
	Flag     bool    `parquet:"i"`
}

func encodedRows(random *rand.Rand, count int) (rows []encoded, lines []string) {
	lines = []string{"a|b|c|d|e|f|g|h|i"}
	for range count {
		n, word, indexed := int64(random.Uint64())>>random.IntN(64), "w"+strconv.Itoa(random.IntN(30)), ""
		row := encoded{n, int32(n), n, float64(n%1000) + 0.5, nil, word, word, word, n%3 == 0}
		if n%4 != 0 {
			row.Indexed, indexed = &word, word
		}
		whole := strconv.FormatInt(n, 10)
		rows, lines = append(rows, row), append(lines, strings.Join([]string{
			whole, strconv.Itoa(int(row.Delta)), whole, strconv.FormatFloat(row.Split, 'f', 1, 64), indexed, word, word, word, strconv.FormatBool(row.Flag),
		}, "|"))
	}
	return rows, lines
}

func TestEachEncodingAtAnySize(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, count := range []int{0, 1, 2, 7, 8, 9, 32, 33, 128, 129, 130, 257, 2000} {
		rows, want := encodedRows(random, count)
		for version := 1; version <= 2; version++ {
			file := write(t, rows, library.DataPageVersion(version), library.PageBufferSize(64+random.IntN(4000)), library.MaxRowsPerRowGroup(900))
			if got, err := readAll(file); err != nil || !reflect.DeepEqual(got, want) {
				t.Errorf("%d rows in pages of version %d were misread: %v", count, version, err)
			}
		}
	}
}
