// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Authorizations} from "../../../contracts/shared/Authorizations.sol";
import {HolderSignatures} from "../../../contracts/shared/HolderSignatures.sol";
import {AuthorizedTransfers} from "../../../contracts/token/AuthorizedTransfers.sol";
import {Signing} from "./Signing.sol";
import {IVm, VM} from "./Vm.sol";

/// @notice A token whose holder signs, while the test contract submits. Calls are built from the standards' own
/// text, so that they pin selectors and type hashes.
abstract contract AuthorizedTest {
    /// @dev Every way to move tokens by signature. `Split` forms take v, r and s.
    enum Kind {
        Transfer,
        Burn,
        Eip3009,
        Eip3009Split,
        Receive,
        ReceiveSplit
    }

    struct Terms {
        address from;
        address to;
        uint256 value;
        uint256 start;
        uint256 end;
        bytes32 nonce;
    }

    uint256 internal constant KINDS = 6;
    uint256 internal constant HOLDER_KEY = 2001;
    uint256 internal constant STRANGER_KEY = 2002;
    uint256 internal constant NOW = 1_800_000_000;
    uint256 internal constant FUNDS = 1000 ether;
    string private constant EIP3009_FIELDS =
        "(address from,address to,uint256 value,uint256 validAfter,uint256 validBefore,bytes32 nonce)";

    address internal holder = VM.addr(HOLDER_KEY);
    AuthorizedTransfers internal token;
    string internal domainName;
    string internal domainVersion;
    uint256 private _issued;

    function setUp() public {
        VM.warp(NOW);
        address deployed;
        (deployed, domainName, domainVersion) = _deploy();
        token = AuthorizedTransfers(deployed);
        token.transfer(holder, FUNDS);
    }

    /// @dev Leaves the test contract with exactly `FUNDS`.
    function _deploy() internal virtual returns (address deployed, string memory name, string memory version);

    /// @dev One token for the test contract, which may thus also submit it as the payee.
    function _terms() internal returns (Terms memory) {
        return Terms(holder, address(this), 1 ether, NOW - 60, NOW + 60, bytes32(++_issued));
    }

    function _sign(uint256 key, bytes memory encoded) internal view returns (bytes memory) {
        return Signing.signTyped(key, Signing.domain(address(token), domainName, domainVersion), keccak256(encoded));
    }

    function _sign(uint256 key, Kind kind, Terms memory terms) internal view returns (bytes memory) {
        if (kind != Kind.Burn) return _sign(key, abi.encode(_typeHash(kind), terms));
        return _sign(key, abi.encode(_typeHash(kind), terms.from, terms.value, terms.start, terms.end, terms.nonce));
    }

    function _signed(Kind kind, Terms memory terms) internal view returns (bytes memory) {
        return _call(kind, terms, _sign(HOLDER_KEY, kind, terms));
    }

    function _call(Kind kind, Terms memory t, bytes memory signature) internal pure returns (bytes memory) {
        bytes4[KINDS] memory all = [bytes4(0xe51b3a54), 0x27d1272a, 0xcf092995, 0xe3ee160e, 0x88b7ab63, 0xef55bec6];
        bytes4 selector = all[uint256(kind)];
        if (kind == Kind.Burn) {
            return abi.encodeWithSelector(selector, t.from, t.value, t.start, t.end, t.nonce, signature);
        }
        if (kind == Kind.Eip3009Split || kind == Kind.ReceiveSplit) {
            return bytes.concat(selector, abi.encode(t), _split(signature));
        }
        return abi.encodeWithSelector(selector, t, signature);
    }

    /// @dev The signature as the arguments v, r and s.
    function _split(bytes memory signature) internal pure returns (bytes memory) {
        (bytes32 r, bytes32 s) = abi.decode(signature, (bytes32, bytes32));
        return abi.encode(uint8(signature[64]), r, s);
    }

    function _typeHash(Kind kind) internal pure returns (bytes32) {
        if (kind >= Kind.Receive) return keccak256(abi.encodePacked("ReceiveWithAuthorization", EIP3009_FIELDS));
        if (kind >= Kind.Eip3009) return keccak256(abi.encodePacked("TransferWithAuthorization", EIP3009_FIELDS));
        string memory head = kind == Kind.Burn
            ? "BurnWithAuthorize(address from,"
            : "TransferWithAuthorize(address from,address to,";
        return keccak256(abi.encodePacked(head, "uint256 value,uint256 createTime,uint256 expireTime,bytes32 nonce)"));
    }

    /// @return own The token's logs, without those of a hub behind it.
    function _submit(bytes memory call) internal returns (IVm.Log[] memory own) {
        VM.recordLogs();
        // solhint-disable-next-line avoid-low-level-calls
        (bool ok, ) = address(token).call(call);
        VM.assertTrue(ok);
        IVm.Log[] memory logs = VM.getRecordedLogs();
        uint256 count;
        for (uint256 i = 0; i < logs.length; ++i) {
            if (logs[i].emitter != address(token)) continue;
            logs[count] = logs[i];
            ++count;
        }
        own = new IVm.Log[](count);
        for (uint256 i = 0; i < count; ++i) own[i] = logs[i];
    }

    function _refuse(bytes memory call, bytes memory reason) internal {
        // solhint-disable-next-line avoid-low-level-calls
        (bool ok, bytes memory result) = address(token).call(call);
        VM.assertFalse(ok);
        VM.assertEq(result, reason);
    }

    function _assertLog(IVm.Log memory log, string memory name, bytes memory topics, bytes memory data) internal view {
        VM.assertEq(log.emitter, address(token));
        VM.assertEq(abi.encodePacked(log.topics), bytes.concat(keccak256(bytes(name)), topics));
        VM.assertEq(log.data, data);
    }

    function _assertTransferLog(IVm.Log memory log, address from, address to, uint256 value) internal view {
        _assertLog(log, "Transfer(address,address,uint256)", abi.encode(from, to), abi.encode(value));
    }

    function _badSignature(address authorizer) internal pure returns (bytes memory) {
        return abi.encodeWithSelector(HolderSignatures.AuthorizationSignatureInvalid.selector, authorizer);
    }

    function _spent(Terms memory terms) internal pure returns (bytes memory) {
        return abi.encodeWithSelector(Authorizations.AuthorizationSpent.selector, terms.from, terms.nonce);
    }

    function _early(uint256 start) internal pure returns (bytes memory) {
        return abi.encodeWithSignature("AuthorizationNotYetValid(uint256,uint256)", start, NOW);
    }

    function _expired(uint256 end) internal pure returns (bytes memory) {
        return abi.encodeWithSignature("AuthorizationExpired(uint256,uint256)", end, NOW);
    }
}
