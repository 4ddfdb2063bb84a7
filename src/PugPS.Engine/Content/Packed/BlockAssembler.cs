using System.Collections.Concurrent;
using PugPS.Engine.Catalog;

namespace PugPS.Engine.Content.Packed;

/// <summary>Drops the chunks that are known, and fills blocks with the rest, in order. What it looks up is only a forecast: the commit looks again.</summary>
internal sealed class BlockAssembler(CatalogDatabase catalog, LinkRules rules, SegmentReader reader, BufferPool buffers)
{
    /// <summary>Chunks in blocks that are not committed yet.</summary>
    private readonly ConcurrentDictionary<(PieceKind, Hash256), bool> _underWay = new();

    public IEnumerable<Parcel<Piece>> Assemble(IEnumerable<Segment> segments)
    {
        var parcel = new Parcel<Piece>(buffers);
        foreach (var segment in segments.SelectMany(WithOutgrown))
        {
            var known = KnownIn(segment);
            foreach (var piece in segment.Pieces.Where(piece => piece.Kind != PieceKind.Outgrown))
            {
                var isNew = piece is { HasBytes: true, Size: > 0 } && known.Add((piece.Kind, piece.Hash));
                if (!parcel.HasRoomFor(isNew ? (int)piece.Size : 0))
                {
                    yield return parcel;
                    parcel = new Parcel<Piece>(buffers);
                }

                if (isNew)
                {
                    piece.BlockOffset = parcel.Add(segment.BytesOf(piece));
                    _underWay[(piece.Kind, piece.Hash)] = true;
                }

                parcel.Notes.Add(piece);
            }

            if (segment.Buffer is { } buffer)
            {
                buffers.Return(buffer);
            }
        }

        yield return parcel;
    }

    public void Committed(IEnumerable<Piece> pieces)
    {
        foreach (var piece in pieces.Where(piece => piece.BlockOffset is not null))
        {
            _underWay.TryRemove((piece.Kind, piece.Hash), out _);
        }
    }

    private IEnumerable<Segment> WithOutgrown(Segment segment) =>
        segment.Pieces.Where(piece => piece.Kind == PieceKind.Outgrown).SelectMany(piece => reader.ReadAlone(piece.Source)).Prepend(segment);

    private HashSet<(PieceKind Kind, Hash256 Hash)> KnownIn(Segment segment)
    {
        // In this order: a chunk leaves the one place only after it has reached the other.
        var byState = segment.Pieces.Where(piece => piece.HasBytes).Select(piece => (piece.Kind, piece.Hash)).ToLookup(_underWay.ContainsKey);
        var unknown = byState[false].ToLookup(chunk => chunk.Kind, chunk => chunk.Hash);
        return unknown.Count == 0 ? [.. byState[true]] : catalog.Read(db =>
        {
            var contents = new ContentIndex(db, unknown[PieceKind.Whole], rules);
            return new HashSet<(PieceKind, Hash256)>(
            [
                .. byState[true],
                .. unknown[PieceKind.Whole].Where(contents.CanLink).Select(hash => (PieceKind.Whole, hash)),
                .. db.ChunksWith(unknown[PieceKind.Chunk], rules.HasKey).Keys.Select(hash => (PieceKind.Chunk, hash)),
            ]);
        });
    }
}
