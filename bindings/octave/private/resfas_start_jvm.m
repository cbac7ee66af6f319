function resfas_start_jvm()
% Starts Octave's JVM, unless it runs already, with flags that leave the process as it was.
if isempty(getenv('JAVA_HOME'))
  % Octave looks only where Java was when it was built.
  launcher = file_in_path(getenv('PATH'), 'java');
  if ~isempty(launcher)
    restore_home = set_for_now('JAVA_HOME', fileparts(fileparts(canonicalize_file_name(launcher))));
  end
end
flags = '-XX:-MaxFDLimit -XX:-UsePerfData -XX:+DisableAttachMechanism';
if isunix()
  % The JVM cuts the stack of Octave's own thread to -Xss. MIN passes over the NaN of "unlimited".
  [~, kilobytes] = system('ulimit -s');
  flags = sprintf('%s -Xss%dk', flags, min(str2double(kilobytes), 2^18));
end
restore_flags = set_for_now('JAVA_TOOL_OPTIONS', strtrim([flags, ' ', getenv('JAVA_TOOL_OPTIONS')]));
usejava('jvm');
end

function restore = set_for_now(name, value)
before = getenv(name);
setenv(name, value);
if isempty(before)
  restore = onCleanup(@() unsetenv(name));
else
  restore = onCleanup(@() setenv(name, before));
end
end
