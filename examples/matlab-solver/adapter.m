function adapter(path)
%ADAPTER Answers requests of kinbench: it calls collide on each state. It serves 2D and 3D alike.
%   adapter(FILE) answers one request.
%   adapter(FOLDER) answers all that `kinbench verify --export FOLDER` has written.
%   adapter, in Octave, stays alive and reads the path of one request a line from its standard input.
if nargin == 0
    path = next_line();
    while ~isempty(path)
        answer(path);
        fprintf('done\n');
        fflush(stdout);
        path = next_line();
    end
elseif isfolder(path)
    requests = dir(fullfile(path, 'request-*.json'));
    assert(~isempty(requests), 'There are no requests in %s.', path);
    for i = 1:numel(requests)
        answer(fullfile(path, requests(i).name));
    end
else
    answer(path);
end
end

function answer(path)
request = jsondecode(fileread(path));
weights = prepare(request.model, request.grid);

% The output has the shape and the type of the input, and so the same .npy header. Bytes 9 and 10 give its length.
source = open_named(path, request.input, 'r');
start = fread(source, 10, 'uint8');
header = [start; fread(source, start(9) + 256 * start(10), 'uint8')];
values = fread(source, Inf, 'double');
fclose(source);

% The file is in C order, where the last index runs fastest. Its shape is (batch, N, ..., N).
shape = regexp(char(header(11:end)'), '\((.*)\)', 'tokens', 'once');
shape = sscanf(shape{1}, '%d,')';
sizes = fliplr(shape(2:end));
reversed = [numel(sizes):-1:1, numel(sizes) + 1];
values = reshape(values, [], shape(1));
for i = 1:shape(1)
    f = permute(reshape(values(:, i), [sizes, 1]), reversed);
    q = collide(f, weights);
    assert(isequal(size(q), size(f)) && isreal(q), 'collide must return a real array of the size of f.');
    values(:, i) = reshape(permute(q, reversed), [], 1);
end

target = open_named(path, request.output, 'w');
fwrite(target, header, 'uint8');
fwrite(target, values, 'double');
fclose(target);
end

function file = open_named(request, name, mode)
% The name is absolute, or relative to the folder of the request.
if isempty(regexp(name, '^([/\\]|.:)', 'once'))
    name = fullfile(fileparts(request), name);
end
file = fopen(name, mode, 'ieee-le');
assert(file >= 0, 'Cannot open %s.', name);
end

function text = next_line()
% fgetl would wait for the first character of the line after it.
text = '';
byte = fread(stdin, 1, 'uint8');
while ~isempty(byte) && byte ~= 10
    text = [text, char(byte)];
    byte = fread(stdin, 1, 'uint8');
end
end
