@import io.leadrouter.LinkGenerator
@param LinkGenerator links
@param int id
@param String text

<h1>Note ${id}</h1>
<a href="${links.path("home")}">Home</a>
<form action="${links.to("notes.update").with("id", id).path()}" method="post">
  <input type="hidden" name="_method" value="PUT">
  <input name="text" value="${text}">
  <button>Save</button>
</form>
