# Reads requests of kinbench, calls collide on each state, and writes the answers. It serves 2D and 3D alike.
include("collide.jl")

"Takes one JSON value from the front of `tokens`. Julia has no reader of JSON without a package."
function take_value!(tokens::Vector{String})
    token = popfirst!(tokens)
    if token == "[" || token == "{"
        items = Any[]
        while !(tokens[1] in ("]", "}"))
            push!(items, take_value!(tokens))
        end
        popfirst!(tokens)
        return token == "[" ? items : Dict{String,Any}(items[i] => items[i+1] for i in 1:2:length(items))
    end
    startswith(token, '"') && return unescape_string(chop(token; head = 1))
    token in ("true", "false") && return token == "true"
    return something(tryparse(Int, token), parse(Float64, token))
end

"A string, a bracket, or a number or word. Commas and colons are passed over."
const TOKEN = r"\"(\\.|[^\\\"])*\"|[][{}]|[-+.\w]+"

function answer(path::String)
    request = take_value!(String[token.match for token in eachmatch(TOKEN, read(path, String))])
    weights = prepare(request["model"], request["grid"])
    # joinpath keeps a path that is absolute.
    bytes = read(joinpath(dirname(path), request["input"]))
    # The output has the shape and the type of the input, and so the same .npy header. Bytes 9 and 10 give its length.
    header = bytes[1:10+bytes[9]+256*bytes[10]]
    shape = match(r"\(.*\)", String(header[11:end])).match
    sizes = Int[parse(Int, digits.match) for digits in eachmatch(r"\d+", shape)][2:end]
    # The file is in C order, where the last index runs fastest.
    reversed = length(sizes):-1:1
    values = collect(reinterpret(Float64, bytes[length(header)+1:end]))
    for state in eachcol(reshape(values, prod(sizes), :))
        f = permutedims(reshape(collect(state), reverse(sizes)...), reversed)
        q = collide(f, weights)
        size(q) == size(f) || error("collide must return an array of the size of f.")
        state .= vec(permutedims(q, reversed))
    end
    open(file -> write(file, header, values), joinpath(dirname(path), request["output"]), "w")
end

# With keepAlive, the paths of the requests come on the standard input.
for path in (isempty(ARGS) ? eachline(stdin) : ARGS)
    try
        answer(path)
    catch problem
        # kinbench shows the last lines of the standard error, so the cause is said again after the trace.
        showerror(stderr, problem, catch_backtrace())
        println(stderr, "\n", sprint(showerror, problem))
        exit(1)
    end
    println("done")
    flush(stdout)
end
