// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IERC165} from "@openzeppelin/contracts/utils/introspection/IERC165.sol";
import {LibString} from "solady/src/utils/LibString.sol";
import {BatchMintMetadata} from "../../../contracts/drop/BatchMintMetadata.sol";
import {DelayedReveal} from "../../../contracts/drop/DelayedReveal.sol";
import {LazyMint} from "../../../contracts/drop/LazyMint.sol";
import {Royalties} from "../../../contracts/drop/Royalties.sol";
import {VM} from "../support/Vm.sol";
import {DropTest} from "./DropTest.sol";
import {OnDrop, OnEdition} from "./Kinds.sol";

abstract contract BatchBehaviour is DropTest {
    function testEachIdHasItsBatchsUri(uint32[8] memory sizes, uint8[8] memory shifts) public {
        uint256[9] memory ends;
        ends[0] = 100;
        for (uint256 i = 0; i < 8; ++i) {
            ends[i + 1] = drop.lazyMint(1 + (sizes[i] >> (4 + (shifts[i] % 28))), LibString.toString(i), "");
        }
        for (uint256 i = 0; i < 8; ++i) {
            VM.assertEq(drop.getBatchIdAtIndex(i + 1), ends[i + 1]);
            uint256[3] memory ids = [ends[i], (ends[i] + ends[i + 1]) / 2, ends[i + 1] - 1];
            for (uint256 j = 0; j < 3; ++j) {
                VM.assertEq(_uriOf(ids[j]), string.concat(LibString.toString(i), LibString.toString(ids[j])));
            }
        }
        VM.assertEq(drop.getBaseURICount(), 9);
        VM.expectRevert(abi.encodeWithSelector(BatchMintMetadata.BatchMintInvalidTokenId.selector, ends[8]));
        _uriOf(ends[8]);
    }

    function testFindingABatchCostsNoMoreAmongFiveHundred() public {
        drop.lazyMint(1, "a/", "");
        uint256 amongTwo = _gasOfUri(100);
        for (uint256 i = 0; i < 498; ++i) drop.lazyMint(1, "b/", "");
        VM.assertLe(_gasOfUri(100), amongTwo + 100);
        VM.assertLe(_gasOfUri(598), amongTwo + 100);
    }

    function testAnEmptyOrEndlessBatchIsRefused() public {
        VM.expectRevert(abi.encodeWithSelector(BatchMintMetadata.BatchMintInvalidRange.selector, 100, 0));
        drop.lazyMint(0, "", "");
        VM.expectRevert(abi.encodeWithSelector(BatchMintMetadata.BatchMintInvalidRange.selector, 100, 2 ** 32));
        drop.lazyMint(2 ** 32, "", "");
    }

    function testAHiddenBatchShowsItsPlaceholderUntilTheRightKeyRevealsIt() public {
        string memory uri = "ipfs://a-base-uri-that-is-longer-than-one-word/";
        drop.lazyMint(10, "soon/", _sealed(uri, "key"));
        VM.assertEq(_uriOf(105), "soon/0");
        VM.assertTrue(drop.isEncryptedBatch(110));
        VM.assertEq(drop.getRevealURI(110, "key"), uri);
        (bool guessed, ) = _send(address(this), 0, abi.encodeCall(drop.reveal, (1, "guess")));
        VM.assertFalse(guessed);

        VM.expectEmit(address(drop));
        emit BatchMintMetadata.BatchMetadataUpdate(100, 109);
        VM.expectEmit(address(drop));
        emit DelayedReveal.TokenURIRevealed(1, uri);
        drop.reveal(1, "key");
        VM.assertEq(_uriOf(105), string.concat(uri, "105"));
        VM.expectRevert(abi.encodePacked(DelayedReveal.DelayedRevealNothingToReveal.selector));
        drop.reveal(1, "key");
    }

    function testAUriCanBeChangedUnlessItIsHiddenOrFrozen() public {
        drop.updateBatchBaseURI(0, "moved/");
        VM.assertEq(_uriOf(3), "moved/3");
        drop.freezeBatchBaseURI(0);
        VM.expectRevert(abi.encodeWithSelector(BatchMintMetadata.BatchMintMetadataFrozen.selector, 100));
        drop.updateBatchBaseURI(0, "again/");

        drop.lazyMint(1, "soon/", _sealed("true/", "key"));
        VM.expectRevert(abi.encodeWithSelector(LazyMint.BatchIsHidden.selector, 101));
        drop.freezeBatchBaseURI(1);
    }

    function testAClosedDropTakesNoBatch() public {
        drop.close();
        VM.expectRevert(abi.encodePacked(LazyMint.DropIsClosed.selector));
        drop.lazyMint(1, "", "");
    }

    function testOnlyTheOwnerManages() public {
        bytes[] memory calls = new bytes[](9);
        calls[0] = abi.encodeCall(drop.lazyMint, (1, "", ""));
        calls[1] = abi.encodeWithSelector(drop.lazyMintFair.selector, 1, "", "", ALICE);
        calls[2] = abi.encodeCall(drop.reveal, (0, ""));
        calls[3] = abi.encodeCall(drop.updateBatchBaseURI, (0, ""));
        calls[4] = abi.encodeCall(drop.freezeBatchBaseURI, (0));
        calls[5] = abi.encodeCall(drop.close, ());
        calls[6] = abi.encodeCall(drop.setContractURI, (""));
        calls[7] = abi.encodeCall(drop.setDefaultRoyaltyInfo, (ALICE, 1));
        calls[8] = abi.encodeCall(drop.setRoyaltyInfoForToken, (0, ALICE, 1));
        for (uint256 i = 0; i < 9; ++i) _fail(ALICE, 0, calls[i], _notOwner());
        _fail(ALICE, 0, abi.encodeCall(drop.multicall, (calls)), _notOwner());
    }

    function testRoyaltiesAreAnnouncedAndBounded() public {
        VM.assertTrue(IERC165(address(drop)).supportsInterface(0x2a55205a));
        VM.assertTrue(IERC165(address(drop)).supportsInterface(0x49064906));
        drop.setRoyaltyInfoForToken(3, ALICE, 10_000);
        (address recipient, uint256 amount) = drop.royaltyInfo(3, 77);
        VM.assertEq(abi.encode(recipient, amount), abi.encode(ALICE, 77));
        VM.expectRevert(abi.encodeWithSelector(Royalties.RoyaltyInvalid.selector, ALICE, 10_001));
        drop.setDefaultRoyaltyInfo(ALICE, 10_001);
    }

    /// @dev With its storage warm, so that only the work differs.
    function _gasOfUri(uint256 id) private view returns (uint256 used) {
        _uriOf(id);
        used = gasleft();
        _uriOf(id);
        used -= gasleft();
    }
}

// solhint-disable no-empty-blocks
contract DropBatchesTest is BatchBehaviour, OnDrop {}

contract EditionBatchesTest is BatchBehaviour, OnEdition {}
