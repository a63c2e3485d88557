// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Drop} from "../../../contracts/drop/Drop.sol";
import {Edition} from "../../../contracts/drop/Edition.sol";
import {IVm, VM} from "../support/Vm.sol";
import {DropTest} from "./DropTest.sol";
import {OnDrop, OnEdition} from "./Kinds.sol";

/// @notice Hears of every NFT that it is sent.
contract Collector {
    uint256 public calls;
    uint256 public lastId;

    function onERC721Received(address, address, uint256 id, bytes calldata) external returns (bytes4) {
        (calls, lastId) = (calls + 1, id);
        return this.onERC721Received.selector;
    }
}

/// @notice Where the drops keep to the ERCs and where they depart, as docs/drop-contracts.md lists it.
abstract contract StandardsTest is DropTest {
    function setUp() public virtual override {
        super.setUp();
        _setPhases(_only(_phase(0, MAX, MAX)), false);
        _succeed(ALICE, 0, _free(ALICE, 3));
    }

    function testANewContractUriIsAnnouncedForErc7572AndForThirdweb() public {
        VM.recordLogs();
        drop.setContractURI("news");
        IVm.Log[] memory logs = VM.getRecordedLogs();
        VM.assertEq(logs.length, 2);
        VM.assertEq(logs[0].topics[0], keccak256("ContractURIUpdated(string,string)"));
        VM.assertEq(logs[0].data, abi.encode("about", "news"));
        VM.assertEq(logs[1].topics[0], keccak256("ContractURIUpdated()"));
        VM.assertEq(drop.contractURI(), "news");
    }

    function testNewMetadataIsAnnouncedByErc4906Alone() public {
        VM.recordLogs();
        drop.updateBatchBaseURI(0, "moved/");
        IVm.Log[] memory logs = VM.getRecordedLogs();
        VM.assertEq(logs.length, 1);
        VM.assertEq(logs[0].topics[0], keccak256("BatchMetadataUpdate(uint256,uint256)"));
        VM.assertEq(logs[0].data, abi.encode(0, 99));
    }

    function testEveryLazyMintedIdHasAUriInDecimalAndNoOtherIdHas() public {
        VM.assertEq(_uriOf(99), "open/99");
        VM.expectRevert(abi.encodeWithSignature("BatchMintInvalidTokenId(uint256)", 100));
        this.uriOf(100);
    }

    function testEveryIdOfAHiddenBatchHasTheSameUri() public {
        drop.lazyMint(2, "hidden/", _sealed("true/", "key"));
        VM.assertEq(_uriOf(100), "hidden/0");
        VM.assertEq(_uriOf(101), "hidden/0");
    }

    function uriOf(uint256 id) external view returns (string memory) {
        return _uriOf(id);
    }
}

contract DropStandardsTest is StandardsTest, OnDrop {
    function setUp() public override(StandardsTest, DropTest) {
        super.setUp();
    }

    function testClaimsErc721AndItsMetadataButNotEnumeration() public view {
        Drop nft = Drop(address(drop));
        VM.assertTrue(nft.supportsInterface(0x80ac58cd) && nft.supportsInterface(0x5b5e139f));
        VM.assertFalse(nft.supportsInterface(0x780e9d63));
        VM.assertEq(nft.totalSupply(), 3);
    }

    function testABurnedTokenKeepsItsUri() public {
        _succeed(ALICE, 0, abi.encodeCall(Drop.burn, (1)));
        VM.assertEq(_uriOf(1), "open/1");
        _fail(ALICE, 0, abi.encodeWithSignature("ownerOf(uint256)", 1), _error("OwnerQueryForNonexistentToken()"));
    }

    function testValueSentWithATransferStaysInTheDrop() public {
        _succeed(ALICE, 5, abi.encodeWithSignature("transferFrom(address,address,uint256)", ALICE, BOB, 0));
        VM.assertEq(address(drop).balance, 5);
    }

    function testAContractThatClaimsHearsOfEachTokenOrGetsNone() public {
        Collector collector = new Collector();
        _succeed(ALICE, 0, _free(address(collector), 2));
        VM.assertEq(abi.encode(collector.calls(), collector.lastId()), abi.encode(2, 4));
        _fail(ALICE, 0, _free(address(this), 1), _error("TransferToNonERC721ReceiverImplementer()"));
    }

    function _error(string memory signature) private pure returns (bytes memory) {
        return abi.encodeWithSignature(signature);
    }
}

contract EditionStandardsTest is StandardsTest, OnEdition {
    function setUp() public override(StandardsTest, DropTest) {
        super.setUp();
    }

    function testClaimsErc1155AndItsMetadataAndErc4906() public view {
        Edition nft = Edition(address(drop));
        VM.assertTrue(nft.supportsInterface(0xd9b67a26) && nft.supportsInterface(0x0e89341c));
        VM.assertTrue(nft.supportsInterface(0x49064906));
    }

    function testLazyMintingAndRevealingEmitNoEventOfErc1155() public {
        bytes memory data = _sealed("true/", "key");
        VM.recordLogs();
        drop.lazyMint(2, "hidden/", data);
        drop.reveal(1, "key");
        IVm.Log[] memory logs = VM.getRecordedLogs();
        VM.assertEq(logs.length, 3);
        VM.assertEq(logs[0].topics[0], keccak256("TokensLazyMinted(uint256,uint256,string,bytes)"));
        VM.assertEq(logs[1].topics[0], keccak256("BatchMetadataUpdate(uint256,uint256)"));
        VM.assertEq(logs[2].topics[0], keccak256("TokenURIRevealed(uint256,string)"));
    }

    function testTheZeroAddressHasABalanceOfZeroAndGetsNothing() public {
        VM.assertEq(_balanceOf(address(0)), 0);
        bytes memory call = abi.encodeCall(Edition(address(drop)).safeTransferFrom, (ALICE, address(0), ID, 1, ""));
        _fail(ALICE, 0, call, abi.encodeWithSignature("TransferToZeroAddress()"));
    }
}
