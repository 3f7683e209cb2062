package parquet

import "github.com/parquet-go/parquet-go/format"

// These are the parts of the format's metadata that are read, with the numbers that
// parquet.thrift gives them. The library's own types insist on a value for each key,
// which the format does not.

type footer struct {
	Schema              []format.SchemaElement     `thrift:"2,required"`
	NumRows             int64                      `thrift:"3,required"`
	RowGroups           []rowGroup                 `thrift:"4,required"`
	KeyValueMetadata    []keyValue                 `thrift:"5,optional"`
	EncryptionAlgorithm format.EncryptionAlgorithm `thrift:"8,optional"`
}

type keyValue struct {
	Key   string `thrift:"1,required"`
	Value string `thrift:"2,optional"`
}

type rowGroup struct {
	Columns []columnChunk `thrift:"1,required"`
	NumRows int64         `thrift:"3,required"`
}

type columnChunk struct {
	FilePath string        `thrift:"1,optional"`
	MetaData chunkMetaData `thrift:"3,optional"`
}

type chunkMetaData struct {
	Type                  format.Type             `thrift:"1,required"`
	Codec                 format.CompressionCodec `thrift:"4,required"`
	NumValues             int64                   `thrift:"5,required"`
	TotalUncompressedSize int64                   `thrift:"6,required"`
	TotalCompressedSize   int64                   `thrift:"7,required"`
	DataPageOffset        int64                   `thrift:"9,required"`
	DictionaryPageOffset  int64                   `thrift:"11,optional"`
}
